import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, type Shape, type ShapeLike, shapeOf } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import { describeValue } from "../../wire/path.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";

export type RecordShape = Shape & { kind: "struct" };

type Shapes = Readonly<Record<string, ShapeLike>>;

/** The shape of an object with all of the `required` fields, and any of the `optional` ones. */
export function recordShape(required: Shapes, optional: Shapes = {}): RecordShape {
  const fields = new Map<string, Shape>();
  for (const [key, field] of Object.entries(required)) fields.set(key, shapeOf(field));
  for (const [key, field] of Object.entries(optional)) fields.set(key, optionalShape(field));
  return { kind: "struct", fields };
}

/** The shape of objects that the field `tag` tells apart. */
export function unionShape(tag: string, cases: Record<string, RecordShape>): Shape {
  const tagged = Object.entries(cases).map(([name, { fields }]): [string, Shape] => [
    name,
    { kind: "struct", fields: new Map([[tag, { kind: "enum", names: [name] }], ...fields]) },
  ]);
  return { kind: "union", tag, cases: new Map(tagged) };
}

/**
 * Fails unless `value` is an object with no field that `shape` lacks. Where fields may be left out, a misspelt
 * one would otherwise be replaced by its default, in silence.
 */
export function requireKnownFields(output: Writer, value: object, shape: RecordShape): void {
  output.requireObject(value);
  for (const key of Object.keys(value)) {
    if (shape.fields.has(key)) continue;
    output.fail(`it has no field ${describeValue(key)}, only ${[...shape.fields.keys()].join(", ")}`);
  }
}

/** A codec for an object whose fields may be left out on writing. `zero` is the default-constructed value. */
export function record<Value, Input extends object>(
  definition: Codec<Value, Input> & { shape: RecordShape; zero?: () => Value },
): Codec<Value, Input> {
  const { name, shape, zero, read, write } = definition;
  return defineCodec<Value, Input>({
    name,
    shape: { ...shape, zero },
    read,
    write(output, value) {
      requireKnownFields(output, value, shape);
      write(output, value);
    },
  });
}

/** `defaults`, a fresh object, with every field that `value` defines put over it. */
export function withDefaults<Full extends object>(defaults: Full, value: Partial<NoInfer<Full>>): Full {
  for (const key of Object.keys(value) as (keyof Full)[]) {
    if (value[key] !== undefined) defaults[key] = value[key];
  }
  return defaults;
}

/** Fails in the name of the field `key`. */
export function failField(cursor: Cursor, key: string, reason: string): never {
  try {
    return cursor.fail(reason);
  } catch (thrown) {
    throw cursor.within(thrown, key);
  }
}

/** A stretch of an object's bytes, which the stream versions `first` to `last` have. */
export interface Part<Value> {
  readonly first: number;
  readonly last: number;
  read(input: Reader, into: Value): void;
  write(output: Writer, value: Value): void;
}

/** The part that holds one field. */
export function field<Key extends string, Value, Input>(
  key: Key,
  codec: Codec<Value, Input>,
  first = 1,
  last = Infinity,
): Part<{ [K in Key]?: unknown }> {
  return {
    first,
    last,
    read(input, into) {
      into[key] = input.read(codec, key);
    },
    write: (output, value) => output.write(codec, value[key] as Input, key),
  };
}

/** Reads the parts that the stream version has, and leaves the other fields of `into` as they are. */
export function readParts<Value>(input: Reader, parts: readonly Part<NoInfer<Value>>[], into: Value): Value {
  for (const part of parts) {
    if (input.version >= part.first && input.version <= part.last) part.read(input, into);
  }
  return into;
}

/** Writes the parts that the stream version has. */
export function writeParts<Value>(output: Writer, parts: readonly Part<Value>[], value: Value): void {
  for (const part of parts) {
    if (output.version >= part.first && output.version <= part.last) part.write(output, value);
  }
}

/** A codec for `parts` and nothing else, with `defaults` for the fields that the bytes or the value lack. */
export function partsRecord<Value extends object, Input extends object = Partial<Value>>(
  name: string,
  shape: RecordShape,
  defaults: () => Value,
  parts: readonly Part<NoInfer<Value>>[],
): Codec<Value, Input> {
  return record<Value, Input>({
    name,
    shape,
    zero: defaults,
    read: (input) => readParts(input, parts, defaults()),
    write: (output, value) => writeParts(output, parts, withDefaults(defaults(), value)),
  });
}
