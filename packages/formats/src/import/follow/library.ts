import { builtIn } from "../layout/item.ts";
import {
  binary,
  FALSE,
  fieldOf,
  integer,
  literal,
  plainLength,
  type Term,
  ternary,
  unknown,
} from "../layout/term.ts";
import { type CppType, integerOf, plain } from "../source/cpp-type.ts";
import { nameAfter } from "./hints.ts";
import { forget, itemOf, memberOf, sizeOf } from "./lookup.ts";
import type { Site } from "./operands.ts";
import { containerOf, resultTypeOf } from "./qt-types.ts";
import type { Run } from "./run.ts";
import { isNumber, opaque, pointeeOf, type Value } from "./value.ts";

/** Methods of Qt and of the standard library that leave their object as it is. */
const observer =
  /^(?:(?:is|to|has|const|find|starts|ends|index|last|first|can|test)[A-Z]?\w*|size|count|length|empty|at|value|values|keys?|contains|c?r?(?:begin|end)|reserve|squeeze|open|close|data|get|front|back|left|right|mid|arg|split|join|trimmed|compare|type|userType|[xyz]|width|height)$/;
export const adder: RegExp =
  /^(?:append|prepend|push(?:_back|_front)?|emplace(?:_back)?|insert(?:Multi)?|enqueue)$/;

/** A call of a function that is not in the sources, and has no object. */
export function libraryFunction(
  run: Run,
  name: string,
  typeArguments: readonly string[],
  args: readonly Value[],
  site: Site,
): Value {
  const [first, second] = args;
  if (first && /^(?:qAsConst|Q_(?:UN)?LIKELY|std::(?:move|as_const|forward|ref|cref))$/.test(name))
    return first;
  if (first && /^q(?:Unc|C)ompress$/.test(name))
    return {
      ...opaque(run.frame, site, plain("QByteArray")),
      packed: first,
      from: first.from,
      name: first.name,
    };
  if (second && /^(?:qM|std::m)(?:in|ax)$/.test(name) && isNumber(first.term) && isNumber(second.term))
    return {
      term: ternary(
        binary(name.endsWith("in") ? "<" : ">", first.term, second.term),
        first.term,
        second.term,
      ),
      type: first.type,
    };
  if (second && /^(?:std::|q)?(?:mem|strn?)cmp$/.test(name)) {
    const differs =
      comparedBytes(first.term, second.term, args[2]?.term) ??
      comparedBytes(second.term, first.term, args[2]?.term);
    if (differs) return { term: differs, type: plain("qint32") };
  }
  if (first && name === "std::size") return libraryMethod(run, first, "size", [], [], site);
  const length = first && /^(?:std::|q)?strlen$/.test(name) ? plainLength(first.term) : undefined;
  if (length !== undefined) return { term: integer(length), type: plain("size_t") };
  const part =
    name === "std::get" && /^\d+$/.test(typeArguments[0] ?? "")
      ? first?.type?.args[Number(typeArguments[0])]
      : undefined;
  if (part) return { ...memberOf(run, first, `item${typeArguments[0]}`), type: part };
  const limit = /^std::numeric_limits<(.*)>::(min|max)$/.exec(name);
  const range = limit && integerOf(run.type(limit[1]));
  if (range) {
    const top = 2n ** BigInt(range.bits - Number(range.isSigned));
    return {
      term: integer(limit[2] === "max" ? top - 1n : range.isSigned ? -top : 0n, true),
      type: run.type(limit[1]),
    };
  }
  const made = /^(?:std::make_(?:unique|shared)|QSharedPointer<(.*)>::create)$/.exec(name);
  const type = made && run.type(made[1] ?? typeArguments[0] ?? "");
  if (type)
    return {
      ...run.construct(
        { ...opaque(run.frame, site, type), key: `${run.frame.id}/${site.id}:object`, exactType: type },
        args,
        site,
      ),
      key: undefined,
      type: plain("*", type),
    };

  const field = first && fieldOf(first.term);
  if (
    name === "QString::fromUtf8" &&
    args.length === 1 &&
    field?.type.kind === "builtIn" &&
    field.type.name === "QByteArray"
  )
    field.type = builtIn("utf8");
  const result = unknownResult(run, name, undefined, args, site);
  // Nothing shows whether a function outside the sources takes its arguments by reference.
  if (/swap$/i.test(name) || !/^(?:[qQ]|std::|set|tr$|i18n|mem|str|resize|reserve)/.test(name))
    for (const argument of args) if (integerOf(argument.type)) forget(run, argument, `${site.id}`);
  const isLiteral =
    first?.term.kind === "literal" &&
    /^(?:Q(?:String|ByteArray)Literal|QString::from(?:Latin1|Utf8)|qsl)$/.test(name);
  return isLiteral ? { ...result, term: first.term } : result;
}

/** The condition that raw bytes differ from a string, if `count` covers just those bytes. */
function comparedBytes(bytes: Term, text: Term, count: Term | undefined): Term | undefined {
  const type = fieldOf(bytes)?.type;
  if (
    type?.kind !== "array" ||
    !type.count ||
    type.count.key !== count?.key ||
    plainLength(text) === undefined
  )
    return undefined;
  const padding = Number(count.key) - (text.key.length - 2);
  if (padding !== 0 && padding !== 1) return undefined;
  return binary("!=", bytes, padding ? literal(`${text.key.slice(0, -1)}\\0"`, true) : text);
}

/** A call of a method that is not in the sources. */
export function libraryMethod(
  run: Run,
  object: Value,
  name: string,
  typeArguments: readonly string[],
  args: readonly Value[],
  site: Site,
): Value {
  const [first] = args;
  const { over } = object;
  const type = resultTypeOf(run.program, name, object.type);
  if (over) {
    if (name === "hasNext") return { term: binary("<", object.term, sizeOf(run, over)) };
    if (name === "next") run.assign(object, { ...object, term: binary("+", object.term, integer(1)) });
    const item = itemOf(run, over, object.term);
    if (name === "key")
      return { ...opaque(run.frame, site, containerOf(run.program, over.type)?.args[0]), name };
    if (name === "value" || name === "next") return { ...item, name: "value", isMember: false };
  }
  const container = containerOf(run.program, object.type);
  if (args.length === 0 && /^(?:size|count|length)$/.test(name))
    return { term: sizeOf(run, object), type, name: `${object.name ?? "item"}Count` };
  if (/^(?:isEmpty|empty)$/.test(name))
    return { term: binary("==", sizeOf(run, object), FALSE), type: plain("bool"), name: "isEmpty" };
  if (name === "testFlag" && first && isNumber(object.term))
    return { term: binary("==", binary("&", object.term, first.term), first.term), type };
  if (object.type?.name === "QBuffer" && /^(?:buffer|data)$/.test(name))
    return { ...object, type: plain("QByteArray") };
  if (/^(?:data|constData|get)$/.test(name) && args.length === 0)
    return { ...object, type: type ?? object.type };
  if (container && /^(?:c|const)?(?:[bB]egin|[eE]nd)$/.test(name))
    return { term: /egin$/.test(name) ? FALSE : sizeOf(run, object), over: object };
  if (container && /^(?:at|value|first|last|front|back|const(?:First|Last))$/.test(name))
    return itemOf(run, object, first?.term ?? unknown(name, name));
  if (container && /^(?:keys|values)$/.test(name) && !first) return { ...object, key: undefined, type };
  if (name === "value" && typeArguments.length === 1)
    return opaque(run.frame, site, run.type(typeArguments[0]));

  if (object.type?.name === "std::optional" && /^(?:value|emplace)$/.test(name) && !first)
    return { ...object, type: object.type.args[0] };
  if (adder.test(name)) run.stretch.collections.push(object);
  // `in >> list.emplace_back()` reads into the new item.
  if (name === "emplace_back" && args.length === 0) return itemOf(run, object, opaque(run.frame, site).term);
  const result = unknownResult(run, name, object, args, site);
  if (!observer.test(name) && (object.key !== run.frame.self?.key || container))
    forget(run, object, `${site.id}`);
  if (name === "resize" && first && object.key)
    run.assign({ ...object, key: `${object.key}.size()` }, { term: first.term });
  if (
    first &&
    (name === "reset"
      ? pointeeOf(object.type)
      : object.type?.name === "QBuffer" && /^set(?:Data|Buffer)$/.test(name))
  )
    run.assign(object, first);
  return result;
}

/** The result of a call that is not followed. Calls with the same object and arguments are taken to give the same. */
export function unknownResult(
  run: Run,
  name: string,
  object: Value | undefined,
  args: readonly Value[],
  site: Site,
  type?: CppType,
): Value {
  const [first] = args;
  const property = /^set_?([A-Za-z]\w*)$/.exec(name)?.[1];
  if (property && args.length === 1)
    nameAfter(run, { ...first, within: undefined, name: property, isMember: true }, first);
  for (const argument of args)
    if (
      argument.type?.name === "*" &&
      ((argument.exactType && !argument.exactType.definition) || pointeeOf(argument.type.args[0]))
    )
      forget(run, argument, `${site.id}`);
  const isConversion = object ? args.length === 0 && /^to[A-Z]/.test(name) : args.length === 1;
  const source = isConversion ? (object ?? first) : undefined;
  const id = `${object?.term.key ?? ""}.${name}(${args.map(({ term }) => term.key).join()})`;
  const term = id.length > 400 ? opaque(run.frame, site).term : unknown(id, site.text);
  return {
    term,
    type: type ?? resultTypeOf(run.program, name, object?.type),
    from: source?.from,
    name: source?.name ?? name.replace(/.*::/, "").replace(/^get_?(?=\w)/, ""),
    isMember: source?.isMember ?? object !== undefined,
  };
}
