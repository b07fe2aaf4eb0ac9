import { type Codec, defineCodec, type Infer, type InferInput } from "../../codec/codec.ts";
import type { Field } from "../../codec/form.ts";
import { setField } from "../../codec/set-field.ts";
import { type Shape, shapeOf, structShape } from "../../codec/shape.ts";
import { HotPath } from "../../compile/hot-path.ts";
import { costOf } from "../../compile/inline.ts";
import { structReading } from "../../compile/read/struct.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";

export type Fields = Record<string, unknown>;

/** Makes the fields that may be `undefined` optional, and the result one flat type. */
type Flatten<T> = {
  -readonly [Key in keyof T as undefined extends T[Key]
    ? unknown extends T[Key]
      ? Key
      : never
    : Key]: T[Key];
} & {
  -readonly [Key in keyof T as undefined extends T[Key]
    ? unknown extends T[Key]
      ? never
      : Key
    : never]?: T[Key];
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** The codec that {@link struct} gives for these fields. */
export type StructCodec<F> = Codec<
  Flatten<{ [Key in keyof F]: Infer<F[Key]> }>,
  Flatten<{ [Key in keyof F]: InferInput<F[Key]> }>
>;

/**
 * Fields that follow one another, as a plain object. `name` is what messages call it.
 *
 * @throws A `TypeError` if a field is no codec.
 * @example
 * ```ts
 * import { encode, type Infer } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * // stream << room.id << room.name;
 * const Room = qt.struct({ id: qt.qint32, name: qt.QString });
 * const hall: Infer<typeof Room> = { id: 1, name: "Hall" };
 * console.log(encode(Room, hall).length); // 16
 * ```
 */
export function struct<F extends Readonly<Record<string, Codec>>>(
  fields: F,
  name = "struct",
): StructCodec<F> {
  const list: Field[] = Object.entries(fields).map(([key, codec]) => {
    if (typeof codec?.read !== "function")
      throw new TypeError(`Cannot make ${name}: "${key}" is not a codec`);
    return { key, codec, optional: shapeOf(codec).kind === "optional" };
  });
  if (typeof Object.getPrototypeOf(fields)?.read === "function") {
    throw new TypeError(`Cannot make ${name}: "__proto__:" declares no field; write ["__proto__"]:`);
  }
  // JavaScript lists such keys first, whatever order they were written in.
  const numeric = list.find(({ key }) => /^(0|[1-9]\d*)$/.test(key));
  if (numeric) throw new TypeError(`Cannot make ${name}: the number ${numeric.key} cannot be a field's name`);
  return structOf(list, structShape(fields), name) as StructCodec<F>;
}

/** A struct of more fields would make a function that V8 does not optimise. */
const MAX_COMPILED = 250;

/** {@link struct}, from a list, in which optional fields may share a key. */
export function structOf(list: readonly Field[], shape: Shape, name: string): Codec<Fields> {
  // V8 makes a hash table of an object that is given many fields one by one, but not of a copy of this one.
  const firstOptional = list.findIndex(({ optional }) => optional);
  const required = firstOptional < 0 ? list : list.slice(0, firstOptional);
  const blank = Object.fromEntries(required.map(({ key }) => [key, undefined]));
  const isCompiled = list.length <= MAX_COMPILED && !list.some(({ key }) => key in Object.prototype);
  const code = structReading(list, required, readFields);
  const reading = new HotPath(code.whole);
  const writing = new HotPath<Writer>((source, output) => output.compiler.struct(source, codec, writeFields));
  const codec: Codec<Fields> = defineCodec<Fields>({
    name,
    shape,
    form: { kind: "struct", fields: list, inline: isCompiled ? code.inline : undefined },
    read(input) {
      const whole = isCompiled && !input.observer && reading.find(input, 1)?.(input);
      if (whole) return whole as Fields;
      const record = { ...blank };
      input.records.push(record);
      readFields(input, list, record);
      input.records.pop();
      return record;
    },
    write(output, record) {
      if (isCompiled && writing.find(output, 1)?.(output, record)) return;
      output.requireObject(record);
      output.records.push(record);
      writeFields(output, list, record);
      output.records.pop();
    },
  });
  return codec;
}

/** It calls the codecs itself where it can, since deep data must meet `limits.maxDepth` before the stack's end. */
function readFields(input: Reader, fields: readonly Field[], record: Fields): void {
  for (let index = 0; index < fields.length; index++) {
    const { key, codec, optional } = fields[index];
    let value: unknown;
    try {
      value = input.observer ? input.observer.read(input, codec, key) : codec.read(input);
    } catch (thrown) {
      throw input.within(thrown, key);
    }
    if (value !== undefined) input.memoryLeft -= costOf(codec);
    if (value !== undefined || !optional) setField(record, key, value);
  }
}

function writeFields(output: Writer, fields: readonly Field[], record: Fields): void {
  for (let index = 0; index < fields.length; index++) {
    const { key, codec } = fields[index];
    try {
      codec.write(output, key in Object.prototype && !Object.hasOwn(record, key) ? undefined : record[key]);
    } catch (thrown) {
      throw output.within(thrown, key);
    }
  }
}
