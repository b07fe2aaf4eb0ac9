import type { Place } from "../gap.ts";
import type { Field, Item, Setting } from "../layout/item.ts";
import {
  binary,
  FALSE,
  integer,
  type Term,
  TRUE,
  ternary,
  truth,
  unknown,
  unknownIn,
} from "../layout/term.ts";
import { type Context, type CppType, integerOf } from "../source/cpp-type.ts";
import type { Expression } from "../source/expression.ts";
import type { CppFunction } from "../source/scope.ts";

/** The bytes of one device or byte array, as far as they have been described. */
export interface Channel extends Place {
  readonly id: string;
  readonly items: Item[];
  /** The stretch of code that opened it. What that emits is not under any condition. */
  readonly home: Stretch;

  direction?: "read" | "write";
  hasStream: boolean;
  /** Whether it is the contents of a field of another channel. */
  isBlock: boolean;
  /** Whether its bytes went through `qCompress`. */
  isPacked: boolean;
}

/** A branch or the body of a loop, and what it adds to the channels that were open before it. */
export interface Stretch {
  readonly emitted: Map<Channel, Item[]>;
  readonly opened: Channel[];
  readonly fields: Set<Field>;
  /** What was added to, which a loop's list is named after. */
  readonly collections: Value[];
  /** The names of the objects that were made with `new`, for a list that has no better name. */
  readonly made: string[];
}

/** What a variable holds. */
export interface Held {
  readonly term: Term;
  /** The field that it was converted from. */
  readonly from?: Field | undefined;
  /** The channel of a `QDataStream`. */
  readonly stream?: Channel | undefined;
  /** The channel of the `QIODevice` under a stream. */
  readonly device?: Channel | undefined;
  /** The argument of the `qCompress` or `qUncompress` that gave it. */
  readonly packed?: Value | undefined;
  /** The container of an iterator. */
  readonly over?: Value | undefined;
  readonly lambda?: { readonly definition: CppFunction; readonly frame: Frame } | undefined;
  /** The class of the object, where it cannot be a subclass. A pointer that has one is not null. */
  readonly exactType?: CppType | undefined;
  /** What it held on each side of a condition, where the sides gave it objects of different classes. */
  readonly either?: { readonly test: Term; readonly yes: Held; readonly no: Held } | undefined;
  /** The setting of a stream that it saves, to be restored later. */
  readonly saved?: Setting | undefined;
}

/** The result of an expression. */
export interface Value extends Held {
  readonly type?: CppType | undefined;
  /** Where it is stored, if it is a variable or a part of one. A pointer and what it points to share a key. */
  readonly key?: string | undefined;
  readonly name?: string | undefined;
  readonly isMember?: boolean | undefined;
  /** The container that it is an item of. */
  readonly within?: Value | undefined;
  /** Whether it is only the part of an object that a base class defines. */
  readonly isBase?: boolean | undefined;
  /** The enum or flags that it was cast from. */
  readonly enumType?: CppType | undefined;
  /** For the number of bytes that are left, the condition that there are any. */
  readonly more?: Term | undefined;
}

/** One call of a function. */
export interface Frame {
  /** It is the same each time that the same calls lead here. */
  readonly id: string;
  readonly definition?: CppFunction | undefined;
  readonly caller?: Frame | undefined;
  context: Context;
  readonly self?: Value | undefined;
  /** Whether it describes a whole file, so that the data ends where it stops. */
  readonly isStart?: boolean | undefined;
  /** Whether it only works out a value, so that a `return false` in it is an answer and no refusal of the data. */
  readonly isQuery?: boolean | undefined;
  /** The variables of each open block, from the outermost. */
  readonly scopes: Map<string, Value>[];
  /** The keys of the flags that `break` and `continue` set. */
  exits: { readonly break?: string; readonly continue?: string };
}

/** The key of the object that the outermost function reads or writes. */
export const SUBJECT = "subject";

export const newStretch = (): Stretch => ({
  emitted: new Map(),
  opened: [],
  fields: new Set(),
  collections: [],
  made: [],
});

/** The result of an expression that nothing is known about. */
export function opaque(frame: Frame, { id, text }: Pick<Expression, "id" | "text">, type?: CppType): Value {
  return { term: unknown(`${frame.id}/${id}`, text), type };
}

/** A value without the place where it is stored. */
export function heldBy({
  term,
  from,
  stream,
  device,
  packed,
  over,
  lambda,
  exactType,
  either,
  saved,
}: Value): Held {
  return { term, from, stream, device, packed, over, lambda, exactType, either, saved };
}

const smartPointer =
  /^(?:Q(?:Shared|Scoped|Weak|(?:Explicitly)?SharedData)?Pointer|std::(?:unique_ptr|shared_ptr|optional))$/;

/** What a pointer or a smart pointer points to. */
export function pointeeOf(type: CppType | undefined): CppType | undefined {
  return type && (type.name === "*" || smartPointer.test(type.name)) ? type.args[0] : undefined;
}

/** A value as a condition. */
export function conditionOf({ term, type, exactType, either, stream, device, more }: Value): Term {
  if (more) return more;
  if (either && pointeeOf(type))
    return ternary(either.test, conditionOf({ ...either.yes, type }), conditionOf({ ...either.no, type }));
  if (stream || device || (exactType && pointeeOf(type))) return TRUE;
  if (term.key === "0" || (!pointeeOf(type) && isNumber(term))) return truth(term);
  return binary("!=", unknown(`set(${term.key})`, term.kind === "unknown" ? term.text : "a pointer"), FALSE);
}

/** Whether a term may be a number, as opposed to a string or an object. */
export function isNumber(term: Term): boolean {
  if (term.kind === "literal") return !term.isText;
  return term.kind !== "field" || term.isSize || ["integer", "real"].includes(term.path.at(-1)?.use ?? "");
}

/** What is left of a term when it is converted to `type`. */
export function converted(term: Term, type: CppType | undefined): Term {
  if (type?.name === "bool" && term.kind !== "unknown" && isNumber(term)) return truth(term);
  const target = integerOf(type);
  if (target === undefined || unknownIn(term)) return term;
  const { bits, isSigned } = target;
  if (term.kind === "integer")
    return {
      ...term,
      ...integer(
        (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, term.value),
        term.isHex || (!isSigned && term.value < 0n),
      ),
    };
  const last = term.kind === "field" && !term.isSize ? term.path.at(-1) : undefined;
  const lost = unknown(`${type?.name}(${term.key})`, `a conversion to ${type?.name}`);
  if (term.kind === "literal" || (last && last.use !== "integer")) return lost;
  const source =
    last?.integer === "bool" ? { bits: 1, isSigned: false } : integerOf({ name: last?.integer ?? "qint32" });
  const fits =
    source && (source.isSigned === isSigned ? source.bits <= bits : isSigned && source.bits < bits);
  if (fits || bits >= 32) return term;
  const mask = integer(2 ** bits - 1, true);
  const sign = integer(2 ** (bits - 1), true);
  return isSigned
    ? binary("-", binary("^", source?.bits === bits ? term : binary("&", term, mask), sign), sign)
    : binary("&", term, mask);
}
