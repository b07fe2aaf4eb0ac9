import { type Codec, defineCodec, type Infer, type InferInput } from "../../codec/codec.ts";
import type { Field } from "../../codec/form.ts";
import { setField } from "../../codec/set-field.ts";
import { type Shape, shapeOf, structShape } from "../../codec/shape.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { compileStruct, type Fields, type StructCode } from "./struct-compiler.ts";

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

/** Fields that follow one another, as a plain object. `name` is what messages call it. */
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

/** {@link struct}, from a list, in which optional fields may share a key. */
export function structOf(list: readonly Field[], shape: Shape, name: string): Codec<Fields> {
  // V8 makes a hash table of an object that is given many fields one by one, but not of a copy of this one.
  const firstOptional = list.findIndex(({ optional }) => optional);
  const required = firstOptional < 0 ? list : list.slice(0, firstOptional);
  const blank = Object.fromEntries(required.map(({ key }) => [key, undefined]));
  const plain: StructCode = {
    read: (input) => readFields(input, list, { ...blank }),
    write: (output, value) => writeFields(output, list, value),
  };
  const { read, write } = compileStruct(list, plain) ?? plain;
  return defineCodec({ name, shape, form: { kind: "struct", fields: list }, read, write });
}

function readFields(input: Reader, fields: readonly Field[], record: Fields): Fields {
  input.records.push(record);
  for (const { key, codec, optional } of fields) {
    const value = input.read(codec, key);
    if (optional && value === undefined) continue;
    setField(record, key, value);
  }
  input.records.pop();
  return record;
}

function writeFields(output: Writer, fields: readonly Field[], record: Fields): void {
  output.requireObject(record);
  output.records.push(record);
  for (const { key, codec } of fields) {
    const inherited = key in Object.prototype && !Object.hasOwn(record, key);
    output.write(codec, inherited ? undefined : record[key], key);
  }
  output.records.pop();
}
