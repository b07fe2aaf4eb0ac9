import { BufferDevice, OpenMode } from "@qio/iodevice";
import { afterEach, describe, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

/** The library as it loads where there is, or is not, a `Buffer`. */
async function load(hasBuffer) {
  vi.resetModules();
  const methods = hasBuffer ? Buffer.prototype : {};
  vi.stubGlobal(
    "Buffer",
    new Proxy(Buffer.bind(), { get: (_, key) => (key === "prototype" ? methods : NodeBuffer[key]) }),
  );
  await import("./native-utf16.ts");
  vi.unstubAllGlobals();
  return { ...(await import("../index.ts")), ...(await import("../types/scalars/string.ts")) };
}
const NodeBuffer = Buffer;

const texts = ["a", "é", "\ufeffx", "\ufffe", "\ud800", "x\udc00", "😀", "\0", "中"].flatMap((piece) =>
  [1, 31, 32, 33, 65, 5000, 9000].map((length) => piece.repeat(length)),
);

function bytesOf(text, byteOrder) {
  const bytes = new DataView(new ArrayBuffer(4 + text.length * 2));
  bytes.setUint32(0, text.length * 2, byteOrder === "little");
  for (let index = 0; index < text.length; index++)
    bytes.setUint16(4 + index * 2, text.charCodeAt(index), byteOrder === "little");
  return new Uint8Array(bytes.buffer);
}

describe.each([true, false])("with Buffer: %s", (hasBuffer) => {
  test.each(["big", "little"])("any code units survive, at odd and even offsets (%s)", async (byteOrder) => {
    const { DataStream, QString, decode, encodeInto } = await load(hasBuffer);
    const all = Buffer.concat(texts.flatMap((text) => [bytesOf(text, byteOrder), Uint8Array.of(7)]));
    const stream = new DataStream(all, { byteOrder });
    for (const text of texts) {
      const bytes = bytesOf(text, byteOrder);
      const target = new Uint8Array(bytes.length + 1).fill(7);
      encodeInto(QString, text, target, { byteOrder });
      expect(Buffer.compare(target, Buffer.concat([bytes, Uint8Array.of(7)]))).toBe(0);
      expect([stream.read(QString), stream.readUint8(), decode(QString, bytes, { byteOrder })]).toEqual([
        text,
        7,
        text,
      ]);
    }
  });
});

test("a string that is written over is read anew", async () => {
  const { DataStream, QString } = await load(true);
  const device = new BufferDevice();
  device.open(OpenMode.ReadWrite);
  const stream = new DataStream(device);
  for (const text of ["a".repeat(99), "b".repeat(99)]) {
    device.seek(0);
    stream.write(QString, text);
    device.seek(0);
    expect(stream.read(QString)).toBe(text);
  }
});
