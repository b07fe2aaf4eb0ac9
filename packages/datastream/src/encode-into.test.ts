import { expect, test } from "vitest";
import { thrownBy, toHex } from "../test/support.ts";
import { encode, encodeInto, Status } from "./index.ts";
import * as qt from "./types/index.ts";

const Message = qt.struct({ name: qt.QString, ids: qt.QList(qt.qint32), body: qt.nested(qt.QByteArray) });
const message = { name: "ping", ids: [1, 2], body: Uint8Array.of(7) };
const { length } = encode(Message, message);

test("writes what encode gives, and touches nothing around it", () => {
  const buffer = new Uint8Array(length + 4).fill(0xee);
  const options = { byteOrder: "little" };
  expect(encodeInto(Message, message, buffer.subarray(1), options)).toBe(length);
  expect(toHex(buffer)).toBe(`ee${toHex(encode(Message, message, options))}eeeeee`);
});

test("takes a target of just the size, and refuses each smaller one", () => {
  for (let size = 0; size < length; size++) {
    const error = thrownBy(() => encodeInto(Message, message, new Uint8Array(size)));
    expect(error).toMatchObject({ status: Status.WriteFailed });
    expect(error.message).toContain(`room for only ${size} bytes`);
  }
  expect(encodeInto(Message, message, new Uint8Array(length))).toBe(length);
});

test("may be called by a codec", () => {
  const scratch = new Uint8Array(64);
  const Size = qt.transform(qt.quint8, {
    decode: String,
    encode: (text) => encodeInto(qt.QString, text, scratch),
  });
  const target = new Uint8Array(6);
  encodeInto(qt.QList(Size), ["a", "bc"], target);
  expect(toHex(target)).toBe("000000020608");
});
