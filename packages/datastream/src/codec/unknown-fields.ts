import { describeValue, mapStep, type PathStep } from "../wire/path.ts";
import type { UserTypeSource } from "../wire/user-types.ts";
import type { Writer } from "../wire/writer.ts";
import type { Codec } from "./codec.ts";
import { type Shape, shapeOf, shapesOf, userTypesIn } from "./shape.ts";

type Fields = Readonly<Record<string, unknown>>;

/**
 * Fails if `value` has a field that `codec` would not write. It follows the codec's shape before any byte is written,
 * so no codec needs code for it, and writing without the option costs nothing. Whatever else is wrong with the value
 * is passed over here, since writing reports it.
 */
export function refuseUnknownFields(output: Writer, codec: Codec<unknown, never>, value: unknown): void {
  const at = (step: PathStep, shape: Shape, part: unknown, userTypes: UserTypeSource): void => {
    try {
      check(shape, part, userTypes);
    } catch (thrown) {
      throw output.within(thrown, step);
    }
  };

  const checkFields = (
    fields: ReadonlyMap<string, Shape>,
    record: Fields,
    userTypes: UserTypeSource,
  ): void => {
    for (const [key, field] of Object.entries(record)) {
      const shape = fields.get(key);
      if (shape) at(key, shape, field, userTypes);
      else if (field !== undefined)
        output.fail(`it has no field ${describeValue(key)}, only ${[...fields.keys()].join(", ")}`);
    }
  };

  /** The data decides which of several types a field has, so it is enough that one of them knows all its fields. */
  const checkEither = (
    [first, ...others]: readonly Shape[],
    part: unknown,
    userTypes: UserTypeSource,
  ): void => {
    try {
      check(first, part, userTypes);
    } catch (thrown) {
      if (others.length === 0) throw thrown;
      checkEither(others, part, userTypes);
    }
  };

  const check = (shape: Shape, part: unknown, userTypes: UserTypeSource): void => {
    if (part === undefined || part === null) return;
    if (shape.kind === "transformed") check(shape.inner, shape.conversion.encode(part), userTypes);
    else if (shape.kind === "lazy") check(shape.get(), part, userTypes);
    else if ("inner" in shape) check(shape.inner, part, userTypes);
    else if (shape.kind === "any" && shape.oneOf) checkEither(shape.oneOf, part, userTypes);
    else if (typeof part === "object" && !ArrayBuffer.isView(part)) checkParts(shape, part, userTypes);
  };

  const checkParts = (shape: Shape, part: object, userTypes: UserTypeSource): void => {
    if (Array.isArray(part)) {
      for (const [index, item] of part.entries()) {
        const itemShape = shape.kind === "tuple" ? shape.items[index] : "item" in shape && shape.item;
        if (itemShape) at(index, itemShape, item, userTypes);
      }
      return;
    }
    const record = part as Fields;
    if (shape.kind === "map" && Symbol.iterator in part) {
      for (const [index, [key, entry]] of [...(part as Map<unknown, unknown>)].entries()) {
        at(`[${index}].key`, shape.key, key, userTypes);
        at(mapStep(key, index), shape.value, entry, userTypes);
      }
    } else if (shape.kind === "struct") {
      checkFields(shape.fields, record, userTypesIn(shape, userTypes));
    } else if (shape.kind === "union") {
      const chosen = shape.cases.get(record[shape.tag] as string);
      if (chosen) check(chosen, part, userTypes);
    } else if (shape.kind === "variant" && typeof record.type === "string") {
      const held = shape.codecOf?.(record.type, userTypes);
      const own = shapesOf({ type: { kind: "string" }, value: held ?? { kind: "any" } });
      checkFields(new Map([...own, ...shape.extras]), record, userTypes);
    }
  };

  check(shapeOf(codec as Codec), value, output.userTypes);
}
