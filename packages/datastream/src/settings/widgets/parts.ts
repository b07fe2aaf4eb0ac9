import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";
import { enumeration } from "../../types/combinators/enumeration.ts";
import { withFormat } from "../../types/combinators/with-format.ts";
import { quint8 } from "../../types/scalars/numbers.ts";

/** A `Qt::Orientation`. A number is a value that has no name. */
export type Orientation = "horizontal" | "vertical" | number;

/** A side of a main window. A number is a value that has no name. */
export type Side = "left" | "right" | "top" | "bottom" | number;

export function orientation(base: Codec<number>): Codec<Orientation> {
  return enumeration(base, { horizontal: 1, vertical: 2 }, "Qt::Orientation");
}

export function side(base: Codec<number>): Codec<Side> {
  return enumeration(base, { left: 0, right: 1, top: 2, bottom: 3 }, "DockPosition");
}

/** `codec` in the format that widgets use, whatever that of the stream around it. */
export function pinned<Value>(codec: Codec<Value>, version = 13): Codec<Value> {
  return withFormat(codec, { version, byteOrder: "big" });
}

/** `codec` after a constant, which is checked but is no part of the value. */
export function marked<Value>(marker: Codec<number, undefined>, codec: Codec<Value>): Codec<Value> {
  return defineCodec<Value>({
    name: codec.name,
    shape: shapeOf(codec),
    read(input) {
      marker.read(input);
      return codec.read(input);
    },
    write(output, value) {
      marker.write(output, undefined);
      codec.write(output, value);
    },
  });
}

/** A boolean that is stored as one of two bytes. */
export function eitherByte(whenTrue: number, whenFalse: number): Codec<boolean> {
  return defineCodec<boolean>({
    name: "bool",
    shape: { kind: "boolean" },
    read(input) {
      const start = input.offset;
      const byte = quint8.read(input);
      if (byte === whenTrue || byte === whenFalse) return byte === whenTrue;
      return input.fail(`expected ${whenTrue} or ${whenFalse} but found ${byte}`, undefined, start);
    },
    write(output, value) {
      if (typeof value !== "boolean") output.reject(value, "true or false");
      output.writeUint8(value ? whenTrue : whenFalse);
    },
  });
}
