import { shapeOf } from "../codec/shape.ts";
import { bitsOf, type Literal, narrow } from "../types/combinators/constant.ts";
import { fitsBits } from "../types/combinators/enumeration.ts";
import type { Expressions } from "./expressions.ts";
import { bare, kindOf } from "./field-term.ts";
import type { LayoutType } from "./layout-type.ts";
import type { LiteralModel } from "./model.ts";
import type { Source } from "./source.ts";
import type { Formula } from "./syntax.ts";

/** In C++, `int id = 0;` gives a default, and people paste such lines into layouts. */
export function defaultHint({ text }: Formula): string {
  return `if "= ${text}" was meant as a default, leave it out, since in a layout it means a constant`;
}

/** A value for the model. An integer of 64 bits is a `bigint` there, as the static type of an enum requires. */
export function literalModel(type: LayoutType, value: unknown, formula?: Formula): LiteralModel {
  const { kind } = type.enumerators ? shapeOf(type.enumerators.base) : bare(type);
  const isHex = formula?.root.kind === "number" && formula.root.isHex === true;
  return { value: kind === "bigint" && typeof value === "number" ? BigInt(value) : value, isHex };
}

/** The value that a constant formula has as a `type`, in the form that the type's codec reads. */
export function valueAs(
  source: Source,
  expressions: Expressions,
  type: LayoutType,
  formula: Formula,
): Literal {
  const { codec, enumerators } = type;
  const kind = bare(type).kind === "list" ? undefined : kindOf(type);
  if (kind === undefined)
    source.fail(formula.at, `a ${codec.name} cannot be compared with a constant; ${defaultHint(formula)}`);
  const value = expressions.constant(formula, kind);
  if (typeof value === "string") {
    return kind === "text" ? value : Uint8Array.from(value, (byte) => byte.charCodeAt(0));
  }
  if (kind === "real") return Number(value);
  const shape = enumerators ? shapeOf(enumerators.base) : bare(type);
  if (shape.kind !== "integer" && shape.kind !== "bigint") return value !== 0;
  const bits = bitsOf(shape);
  if (!fitsBits(value, bits)) source.fail(formula.at, `${formula.text} does not fit ${codec.name}`);
  // As in C++, the bits count: 0xA0B0C0D0 is a qint32 too.
  const number = narrow(
    shape.min < 0 ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value)),
  );
  for (const [name, known] of enumerators?.numbers ?? []) if (known === number) return name;
  return number;
}
