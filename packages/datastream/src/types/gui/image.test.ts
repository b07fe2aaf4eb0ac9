import { describe, expect, test } from "vitest";
import { pngOf } from "../../../test/png.ts";
import { chunksOf, collect, fromHex, OneByteDevice, thrownBy } from "../../../test/support.ts";
import { DataStream, decode, encode, readValues, Status } from "../../index.ts";
import { QPair } from "../containers/pair.ts";
import { qint32 } from "../scalars/numbers.ts";
import { QImage } from "./index.ts";

const tricky = pngOf([...Buffer.from("\0\0\0\0IEND\xae\x42\x60\x82", "latin1")]);
const pair = QPair(QImage, qint32);

describe("an image whose pixels look like its end, with a number after it", () => {
  const bytes = Uint8Array.from([0, 0, 0, 1, ...tricky, 0, 0, 0, 42]);

  test("is read from memory", () => {
    expect(Buffer.from(tricky).indexOf("IEND")).toBeLessThan(tricky.length - 12);
    expect(decode(pair, bytes)).toEqual([tricky, 42]);
  });

  test("is read one byte at a time", async () => {
    expect(new DataStream(new OneByteDevice(bytes)).read(pair)).toEqual([tricky, 42]);
    expect(await collect(readValues(pair, chunksOf(bytes, 1)))).toEqual([[tricky, 42]]);
  });

  test("is read in printable mode", () => {
    const options = { printable: true };
    expect(decode(pair, encode(pair, [tricky, 42], options), options)).toEqual([tricky, 42]);
  });
});

test("a chunk that claims 2 GB is a short read, or past the limit", () => {
  const claim = (length) =>
    Uint8Array.from([0, 0, 0, 1, ...tricky.subarray(0, 33), ...fromHex(`${length} 49444154`)]);
  expect(thrownBy(() => decode(QImage, claim("7f000000"))).status).toBe(Status.ReadPastEnd);
  expect(thrownBy(() => decode(QImage, claim("ff000000"))).status).toBe(Status.SizeLimitExceeded);
});

test.each([
  ["a cut-off file", tricky.subarray(0, -1), 20, "not a whole PNG file"],
  ["bytes after the end", Uint8Array.from([...tricky, 0]), 20, "its PNG file ends after"],
  ["another format", new Uint8Array(60), 20, "is a PNG file, and these bytes are not"],
  ["a PNG in version 1", tricky, 1, "is a BMP file, and these bytes are not"],
  ["null before version 5", null, 4, "a null image needs stream version 5"],
  ["a file name", "a.png", 20, "a Uint8Array that holds a PNG file"],
])("writing refuses %s", (_what, file, version, message) => {
  expect(() => encode(QImage, file, { version })).toThrow(message);
});
