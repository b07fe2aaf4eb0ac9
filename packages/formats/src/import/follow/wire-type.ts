import { parseType } from "@qio/datastream/layout";
import { Gap, type Place } from "../gap.ts";
import { builtIn, type Declaration, type Field, type WireType } from "../layout/item.ts";
import { baseOf, type CppType, classOf, integerOf, spell } from "../source/cpp-type.ts";
import type { Enum } from "../source/scope.ts";
import { enumeratorsOf } from "./lookup.ts";
import { basesOf, QT_SIZE } from "./qt-types.ts";
import type { Run } from "./run.ts";

const containers = /^(?:Q(?:List|Vector|Set|LinkedList|Queue|Stack|Pair|(?:Multi)?(?:Map|Hash))|std::pair)$/;
const platformSized =
  /^(?:std::)?(?:(?:unsigned |signed )?long(?: int)?|ulong|ssize_t|time_t|q(?:u?intptr|ptrdiff)|wchar_t)$/;
/** Enums of Qt's classes that have 32 bits in every version. Not all do: `QLocale::Language` has 16 in Qt 6. */
const qtEnums = new Set(
  `QMetaType::Type QVariant::Type QEvent::Type QEasingCurve::Type QProcess::ExitStatus QProcess::ProcessError
  QPainter::CompositionMode QImage::Format QFont::Weight QFont::Style QPalette::ColorRole QPalette::ColorGroup
  QPageLayout::Orientation QPageSize::PageSizeId QHeaderView::ResizeMode QSizePolicy::Policy QNetworkProxy::ProxyType
  QAbstractSocket::SocketError QSsl::SslProtocol QSqlError::ErrorType QSql::ParamType`.split(/\s+/),
);
const builtIns = new Map<string, boolean>();

function isBuiltIn(name: string): boolean {
  if (!builtIns.has(name)) {
    try {
      builtIns.set(
        name,
        /^(?:Q|qu?int|qfloat|(?:bool|char|char(?:16|32)_t|float|double)$)/.test(name) &&
          Boolean(parseType(name)),
      );
    } catch {
      builtIns.set(name, false);
    }
  }
  return builtIns.get(name) as boolean;
}

/** What a stream has for an operand of a C++ type. The program's own operator goes before Qt's. */
export function wireTypeOf(run: Run, type: CppType, place: Place): WireType {
  const { name, args, definition } = type;
  const declaration = run.catalogue.ofOperator(type, place);
  if (declaration) return declared(declaration, place);
  if (definition?.kind === "enum")
    return (
      enumStoredAs(run, type, storageOf(run, definition)) ?? wireTypeOf(run, baseOf(run.program, type), place)
    );
  if (name === "QFlags") return enumStoredAs(run, type, "qint32") ?? builtIn("qint32");
  if (containers.test(name) && args.length > 0)
    return builtIn(name, ...args.map((part) => wireTypeOf(run, part, place)));
  if (spell(type) === "char*" || spell(type) === "char[]") return builtIn("const char *");
  if (name === QT_SIZE)
    throw new Gap(place, `the size of a container is ${QT_SIZE}`, {
      option: "defines",
      value: "QT_VERSION=5.15",
    });
  if (/^(?:std::)?size_t$/.test(name)) {
    const given = run.type("size_t");
    if (given && given.name !== "size_t") return wireTypeOf(run, given, place);
    run.note(place, "size_t is taken to have 64 bits");
    return builtIn("quint64");
  }
  if (platformSized.test(name)) throw new Gap(place, `the size of ${name} depends on the platform`);
  if (args.length === 0 && isBuiltIn(name)) return builtIn(name);
  // All that the namespace Qt has for a stream are enums and flags of 32 bits.
  if (/^Qt::\w+$/.test(name) || qtEnums.has(name)) return builtIn("qint32");
  for (const base of basesOf(run.program, type)) {
    const inherited = run.catalogue.ofOperator(base, place);
    // An operator that calls a virtual function streams something else for each subclass.
    if (inherited?.isPolymorphic || inherited?.gap)
      return declared(run.catalogue.ofOperator(base, place, type) as Declaration, place);
    if (inherited || containers.test(base.name) || isBuiltIn(base.name)) return wireTypeOf(run, base, place);
  }
  const problem =
    classOf(type) || args.length > 0
      ? "has no stream operator in these sources"
      : "is not declared in these sources, and is no type of Qt that qio reads";
  throw new Gap(place, `${spell(type)} ${problem}`);
}

/** The type that a declaration gives, unless it is left out. */
function declared(declaration: Declaration, place: Place): WireType {
  if (declaration.gap)
    throw new Gap(place, `it needs ${declaration.name}, which is left out`, declaration.gap.remedy);
  return { kind: "declared", declaration };
}

/** How a field of some type can be used in an expression. */
export function useOf(type: WireType): Pick<Field, "use" | "integer"> {
  const target = type.kind === "declared" ? type.declaration.type : type;
  if (target?.kind === "enum") return { use: "integer", integer: target.base };
  if (target?.kind === "array") return { use: "text" };
  if (target?.kind !== "builtIn") return { use: "none" };
  const { name } = target;
  if (name === "bool" || integerOf(target)) return { use: "integer", integer: name };
  if (name === "QFlags" || name.startsWith("Qt::")) return { use: "integer" };
  if (name === "float" || name === "double") return { use: "real" };
  if (name === "QString" || name === "QByteArray") return { use: "text" };
  return { use: /^Q\w*(?:List|Vector|Set|Map|Hash)$/.test(name) ? "size" : "none" };
}

/** The integer type that Qt streams an enum as. */
function storageOf(run: Run, definition: Enum): string {
  if (definition.base) return run.type(definition.base, definition)?.name ?? "";
  return [...enumeratorsOf(run, definition).values()].some((value = 0n) => value >= 2n ** 31n)
    ? "quint32"
    : "qint32";
}

/** The enumerators of an enum, if all are known and fit the integer type `base`. */
export function enumType(run: Run, definition: Enum, base: string): WireType | undefined {
  const size = integerOf({ name: base });
  const values = enumeratorsOf(run, definition);
  const fits = (value: bigint | undefined): boolean =>
    size !== undefined &&
    value !== undefined &&
    (size.isSigned ? BigInt.asIntN : BigInt.asUintN)(size.bits, value) === value;
  return values.size > 0 && [...values.values()].every(fits)
    ? { kind: "enum", base, values: values as Map<string, bigint> }
    : undefined;
}

/** An enum or flags that were cast to the integer type `base`, if their names can be kept. */
export function enumStoredAs(run: Run, type: CppType, base: string): WireType | undefined {
  const isFlags = type.name === "QFlags";
  const own = isFlags ? type.args[0] : type;
  if (own?.definition?.kind !== "enum") return undefined;
  const { definition } = own;
  const natural = storageOf(run, definition);
  const wire = enumType(run, definition, isFlags ? natural : base);
  if (wire === undefined || (isFlags && !enumType(run, definition, base.replace(/^qi/, "qui"))))
    return undefined;
  // A variant finds a type by its name, so the enum's own name is kept for the size that the enum has by itself.
  const hasOwnName =
    (isFlags || integerOf({ name: base })?.bits === integerOf({ name: natural })?.bits) &&
    !run.catalogue.hasOperator(own);
  const named: WireType = {
    kind: "declared",
    declaration: run.catalogue.ofEnum(definition, wire, hasOwnName),
  };
  if (!isFlags) return named;
  return base === natural ? builtIn("QFlags", named) : builtIn("QFlags", named, builtIn(base));
}
