import { type Codec, defineCodec } from "../../codec/codec.ts";
import { numberForm } from "../../compile/read/scalars.ts";

/** A `bool`: one byte. */
export const bool: Codec<boolean> = /* @__PURE__ */ defineCodec({
  name: "bool",
  form: /* @__PURE__ */ numberForm("bool"),
  shape: { kind: "boolean" },
  read: (input) => input.readBool(),
  write: (output, value) => output.writeBool(value),
});

/** A signed 8-bit integer. */
export const qint8: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "qint8",
  form: /* @__PURE__ */ numberForm("Int8"),
  shape: { kind: "integer", min: -0x80, max: 0x7f },
  read: (input) => input.readInt8(),
  write: (output, value) => output.writeInt8(value),
});

/** An unsigned 8-bit integer. */
export const quint8: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "quint8",
  form: /* @__PURE__ */ numberForm("Uint8"),
  shape: { kind: "integer", min: 0, max: 0xff },
  read: (input) => input.readUint8(),
  write: (output, value) => output.writeUint8(value),
});

/** A signed 16-bit integer. */
export const qint16: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "qint16",
  form: /* @__PURE__ */ numberForm("Int16"),
  shape: { kind: "integer", min: -0x8000, max: 0x7fff },
  read: (input) => input.readInt16(),
  write: (output, value) => output.writeInt16(value),
});

/** An unsigned 16-bit integer. */
export const quint16: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "quint16",
  form: /* @__PURE__ */ numberForm("Uint16"),
  shape: { kind: "integer", min: 0, max: 0xffff },
  read: (input) => input.readUint16(),
  write: (output, value) => output.writeUint16(value),
});

/** A signed 32-bit integer. */
export const qint32: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "qint32",
  form: /* @__PURE__ */ numberForm("Int32"),
  shape: { kind: "integer", min: -0x80000000, max: 0x7fffffff },
  read: (input) => input.readInt32(),
  write: (output, value) => output.writeInt32(value),
});

/** An unsigned 32-bit integer. */
export const quint32: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "quint32",
  form: /* @__PURE__ */ numberForm("Uint32"),
  shape: { kind: "integer", min: 0, max: 0xffffffff },
  read: (input) => input.readUint32(),
  write: (output, value) => output.writeUint32(value),
});

/** A signed 64-bit integer. Writing also takes a safe integer. */
export const qint64: Codec<bigint, bigint | number> = /* @__PURE__ */ defineCodec<bigint, bigint | number>({
  name: "qint64",
  form: /* @__PURE__ */ numberForm("BigInt64"),
  shape: { kind: "bigint", min: -0x8000000000000000n, max: 0x7fffffffffffffffn },
  read: (input) => input.readInt64(),
  write: (output, value) => output.writeInt64(value),
});

/** An unsigned 64-bit integer. Writing also takes a safe integer. */
export const quint64: Codec<bigint, bigint | number> = /* @__PURE__ */ defineCodec<bigint, bigint | number>({
  name: "quint64",
  form: /* @__PURE__ */ numberForm("BigUint64"),
  shape: { kind: "bigint", min: 0n, max: 0xffffffffffffffffn },
  read: (input) => input.readUint64(),
  write: (output, value) => output.writeUint64(value),
});

/** A `float`. From version 12 on, it takes 8 bytes unless the precision is single. */
export const float: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "float",
  form: /* @__PURE__ */ numberForm("float"),
  shape: { kind: "float" },
  read: (input) => input.readFloat(),
  write: (output, value) => output.writeFloat(value),
});

/** A `double`. From version 12 on, it takes 4 bytes if the precision is single. */
export const double: Codec<number> = /* @__PURE__ */ defineCodec({
  name: "double",
  form: /* @__PURE__ */ numberForm("double"),
  shape: { kind: "float" },
  read: (input) => input.readDouble(),
  write: (output, value) => output.writeDouble(value),
});
