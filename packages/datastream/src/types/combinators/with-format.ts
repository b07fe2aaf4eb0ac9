import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import type { ByteOrder, FormatOptions, Precision } from "../../wire/options.ts";
import { describeValue } from "../../wire/path.ts";
import { knownVersions } from "../../wire/version.ts";
import { narrow } from "./constant.ts";
import { type Computed, computed, type Earlier } from "./earlier.ts";

/** The options of {@link withFormat}. Each is a value, or comes from earlier fields. */
export interface WithFormatOptions {
  version?: number | Earlier<number | bigint> | undefined;
  byteOrder?: ByteOrder | Exclude<Earlier<ByteOrder>, string> | undefined;
  precision?: Precision | Exclude<Earlier<Precision>, string> | undefined;
}

/**
 * `codec` in another stream version, byte order or precision. After it, the format is what it was before.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const LittleEndian16 = qt.withFormat(qt.quint16, { byteOrder: "little" });
 * console.log(decode(LittleEndian16, Uint8Array.of(1, 0))); // 1
 * ```
 */
export function withFormat<Value, Input>(
  codec: Codec<Value, Input>,
  options: WithFormatOptions,
): Codec<Value, Input> {
  const change = changesOf(options);
  return defineCodec<Value, Input>({
    name: codec.name,
    shape: shapeOf(codec),
    form: { kind: "wrapper", inner: () => codec, around: (inner) => withFormat(inner, options) },
    read(input) {
      const { version, littleEndian, single } = input;
      try {
        change(input);
        return codec.read(input);
      } finally {
        restore(input, version, littleEndian, single);
      }
    },
    write(output, value) {
      const { version, littleEndian, single } = output;
      try {
        change(output);
        codec.write(output, value);
      } finally {
        restore(output, version, littleEndian, single);
      }
    },
  });
}

/** A part of a `sequence` that takes no bytes, and changes the format from there to the end of that sequence. */
export function setFormat(options: WithFormatOptions): Codec<undefined> {
  return formatStep("setFormat(…)", changesOf(options));
}

/** A codec with no bytes and no value, which only runs `change`. Its struct must restore the format. */
export function formatStep(name: string, change: (cursor: Cursor) => undefined): Codec<undefined> {
  const shape: Shape = { kind: "optional", inner: { kind: "null" } };
  return defineCodec<undefined>({ name, shape, read: change, write: change });
}

function changesOf(options: WithFormatOptions): (cursor: Cursor) => undefined {
  const changes = (["version", "byteOrder", "precision"] as const).flatMap((key) => {
    const source = options[key];
    if (source === undefined) return [];
    const isValue = typeof source === "string" && key !== "version";
    return [{ key, source: isValue ? { get: () => source } : computed(source) }];
  });
  return (cursor) => {
    for (const { key, source } of changes) changeFormat(cursor, key, source);
  };
}

/** Changes one part of the format. It is only for use inside {@link withFormat}, which undoes the change. */
export function changeFormat(cursor: Cursor, key: keyof WithFormatOptions, source: Computed): undefined {
  const value = narrow(source.get(cursor));
  try {
    const { version, byteOrder, precision }: FormatOptions = { [key]: value ?? null };
    cursor.setFormat(version, byteOrder, precision);
  } catch (error) {
    if (key !== "version") throw error;
    const subject = source.text ?? "the stream version";
    cursor.fail(`${subject} is ${describeValue(value)}, but stream versions go from ${knownVersions}`);
  }
}

function restore(cursor: Cursor, version: number, littleEndian: boolean, single: boolean): void {
  cursor.version = version;
  cursor.littleEndian = littleEndian;
  cursor.single = single;
}
