import type { Reader } from "../wire/reader.ts";
import type { Writer } from "../wire/writer.ts";
import type { Form } from "./form.ts";
import { memoryCost } from "./memory-cost.ts";
import type { Shape } from "./shape.ts";

/**
 * How one C++ type is read and written: its `operator>>` and `operator<<`. `Value` is what reading gives, and
 * `Input` what writing takes. Most codecs come from `@qio/datastream/types`, but any such object is one.
 */
export interface Codec<Value = unknown, Input = Value> {
  /** The C++ name, for messages. */
  readonly name: string;
  /** Reads one value. It may be run again on the same bytes, so it must have no other effect. */
  read(input: Reader): Value;
  /** Writes one value, or calls `output.fail`. */
  write(output: Writer, value: Input): void;
  /** @internal What the values look like. Without it, they may be any plain data. */
  readonly shape?: Shape | undefined;
  /** @internal What a value counts against `limits.maxMemory`, without its parts. */
  readonly cost?: number | undefined;
}

/** The type of the values that a codec reads. */
export type Infer<C> = C extends { read(input: Reader): infer Value } ? Value : never;

/** The type of the values that a codec writes: {@link Infer}, but with `number` for `bigint` and the like. */
export type InferInput<C> = C extends { write(output: Writer, value: infer Input): void } ? Input : never;

/** Makes a built-in codec. All then have one hidden class, which keeps the calls through them cheap. */
export function defineCodec<Value, Input = Value>(
  definition: Codec<Value, Input> & { shape: Shape; form?: Form | undefined },
): Codec<Value, Input> {
  const { name, shape, form, read, write } = definition;
  if (form) for (const operator of [read, write]) Object.assign(operator, { form });
  return { name, shape: { ...shape, name }, cost: memoryCost(shape), read, write };
}
