import { attempt, Gap } from "../gap.ts";
import { bindingsOf, type CppType, classOf, plain, resolveType } from "../source/cpp-type.ts";
import { qtVersionOf } from "../source/directive-test.ts";
import type { Program } from "../source/program.ts";
import type { Scope } from "../source/scope.ts";
import { pointeeOf } from "./value.ts";

const sequence =
  /^(?:Q(?:List|Vector|Set|LinkedList|Queue|Stack|VarLengthArray)|std::(?:vector|list|deque|array|(?:unordered_)?set)|\[\]|\*)$/;
const qtMap = /^Q(?:Multi)?(?:Map|Hash)$/;
const standardMap = /^std::(?:unordered_)?(?:multi)?map$/;
const [string, variant, bytes] = ["QString", "QVariant", "QByteArray"].map((name) => plain(name));

/** The type of a `size()` in Qt's containers when it is not known which Qt the program is built with. */
export const QT_SIZE = "int in Qt 5 and qsizetype in Qt 6";

const aliases = new Map([
  ["QStringList", plain("QList", string)],
  ["QByteArrayList", plain("QList", bytes)],
  ["QVariantList", plain("QList", variant)],
  ["QVariantMap", plain("QMap", string, variant)],
  ["QVariantHash", plain("QHash", string, variant)],
  ["QPolygon", plain("QList", plain("QPoint"))],
  ["QPolygonF", plain("QList", plain("QPointF"))],
  ["QString", plain("QList", plain("QChar"))],
  ["QByteArray", plain("QList", plain("char"))],
]);

const knownBases = new WeakMap<Scope, CppType[]>();

/** The base classes of a type at any depth, the nearest first. They include those that the sources do not define. */
export function basesOf(program: Program, type: CppType, depth = 0): CppType[] {
  const scope = classOf(type);
  if (scope === undefined || scope.bases.length === 0 || depth > 16) return [];
  if (type.args.length > 0 || type.outer) return findBases(program, type, scope, depth);
  if (!knownBases.has(scope)) knownBases.set(scope, findBases(program, type, scope, depth));
  return knownBases.get(scope) as CppType[];
}

function findBases(program: Program, type: CppType, scope: Scope, depth: number): CppType[] {
  const context = { ...scope, scope: scope.parent ?? program.global, bindings: bindingsOf(type) };
  const direct = scope.bases
    .map((base) => attempt(() => resolveType(program, base, context)))
    .filter((base): base is CppType => !(base instanceof Gap));
  return [
    ...direct,
    ...direct.flatMap((base) => (classOf(base) === scope ? [] : basesOf(program, base, depth + 1))),
  ];
}

/** The container of Qt or of the standard library that a type is or inherits. */
export function containerOf(program: Program, type: CppType | undefined): CppType | undefined {
  const all = type ? [type, ...basesOf(program, type)].map((one) => aliases.get(one.name) ?? one) : [];
  return all.find(({ name }) => sequence.test(name) || qtMap.test(name) || standardMap.test(name));
}

/** The type of what a loop over a container gives. */
export function itemTypeOf(program: Program, type: CppType | undefined): CppType | undefined {
  const container = containerOf(program, type);
  return (
    container &&
    (standardMap.test(container.name)
      ? plain("std::pair", ...container.args.slice(0, 2))
      : container.args[qtMap.test(container.name) ? 1 : 0])
  );
}

const results: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:toString|toLocalFile|fileName|(?:absolute)?[fF]ilePath|objectName|pattern|join|QString::\w+|tr|QStringLiteral|qsl)$/,
    "QString",
  ],
  [
    /^(?:toUtf8|toLatin1|toLocal8Bit|toAscii|toByteArray|toEncoded|toBase64|toHex|toRfc4122|save(?:State|Geometry)|q(?:Unc|C)ompress|QByteArray(?:::\w+|Literal))$/,
    "QByteArray",
  ],
  [/^(?:toInt|msecsSinceStartOfDay|red|green|blue|alpha|year|month|day)$/, "qint32"],
  [/^(?:toUInt|toTime_t|rgba?)$/, "quint32"],
  [/^(?:toLongLong|toM?SecsSinceEpoch|toJulianDay|QDateTime::currentM?SecsSinceEpoch)$/, "qint64"],
  [/^toULongLong$/, "quint64"],
  [/^(?:toDouble|toReal)$/, "double"],
  [/^toFloat$/, "float"],
  [/^(?:toBool|is[A-Z]\w*|contains|empty|testFlag)$/, "bool"],
  [/^(?:toUTC|toLocalTime|toDateTime|QDateTime::(?:currentDateTime|from)\w*)$/, "QDateTime"],
  [/^(?:toStringList|split)$/, "QStringList"],
  [/^(?:date|toDate)$/, "QDate"],
  [/^(?:time|toTime)$/, "QTime"],
  [/^toUrl$/, "QUrl"],
  [/^toMap$/, "QVariantMap"],
  [/^QVariant::fromValue$/, "QVariant"],
];

/** Methods whose names mean something else in other classes. */
const ownResults = new Map([
  ["QModelIndex::data", "QVariant"],
  ["QModelIndex::row", "qint32"],
  ["QModelIndex::column", "qint32"],
  ["QColor::name", "QString"],
]);

/** The type of what a function of Qt gives, as far as programs commonly write such results to a stream. */
export function resultTypeOf(
  program: Program,
  name: string,
  object: CppType | undefined,
): CppType | undefined {
  const container = containerOf(program, object);
  if (container && /^(?:size|count|length)$/.test(name)) {
    const version = qtVersionOf(program.build.defines);
    if (container.name.startsWith("std::")) return plain("size_t");
    return plain(version === undefined ? QT_SIZE : version >> 16 < 6 ? "qint32" : "qint64");
  }
  if (container && /^(?:keys|values|toList|toVector)$/.test(name))
    return plain("QList", container.args.at(name === "keys" ? 0 : -1) as CppType);
  if (/^(?:trimmed|simplified|toLower|toUpper|left|right|mid|arg|normalized)$/.test(name)) return object;
  if (/^(?:data|get)$/.test(name) && pointeeOf(object)) return plain("*", pointeeOf(object) as CppType);
  const geometry = /^Q(?:Point|Size|Rect|Margins)(F?)$|^QVector\dD$/.exec(object?.name ?? "");
  if (geometry && /^r?(?:[xyzw]|width|height|left|top|right|bottom)$/.test(name))
    return plain(geometry[1] === undefined ? "float" : geometry[1] ? "double" : "qint32");
  const own = ownResults.get(`${object?.name}::${name}`);
  if (own) return plain(own);
  if (name === "toInt" && object?.name === "QFlags") return plain("qint32");
  // Another library's class may have a method of the same name that gives something else.
  if (object && !/^(?:Q|std::)/.test(object.name) && !container) return undefined;
  const found = results.find(([pattern]) => pattern.test(name));
  return found && (object || !/^(?:to|is|[a-z]+$)/.test(name) || /^(?:tr|qsl|toString)$/.test(name))
    ? plain(found[1])
    : undefined;
}
