import { expect, test } from "vitest";
import { chunksOf, collect, fromHex } from "../../test/support.ts";
import { encode, readValues, Status } from "../index.ts";
import * as qt from "../types/index.ts";

const Message = qt.struct({
  title: qt.QString,
  rows: qt.QList(qt.QList(qt.qint32)),
  names: qt.QMap(qt.qint32, qt.QString),
  blob: qt.QByteArray,
});
const message = (size) => ({
  title: "t".repeat(size),
  rows: Array.from({ length: size }, (_, row) => Array.from({ length: row % 50 }, (_, column) => column)),
  names: new Map(Array.from({ length: size }, (_, index) => [index, `n${index}`])),
  blob: new Uint8Array(size),
});

test.each([1, 2, 7, 1460, 1e6])("chunks of %i bytes give the same values", async (size) => {
  const values = [message(0), message(70), message(3)];
  const bytes = Buffer.concat(values.map((value) => encode(Message, value)));
  expect(await collect(readValues(Message, chunksOf(bytes, size)))).toEqual(values);
});

test("the work on one large value grows in step with its size", async () => {
  let reads = 0;
  const counted = { name: "counted", read: (input) => ++reads && input.readInt32() };
  const Pair = qt.struct({ first: qt.QList(counted), second: qt.QList(qt.QList(counted)) });
  const numbers = Array.from({ length: 20_000 }, (_, index) => index);
  const bytes = encode(qt.QPair(qt.QList(qt.qint32), qt.QList(qt.QList(qt.qint32))), [
    numbers,
    [numbers, numbers],
  ]);
  const [value] = await collect(readValues(Pair, chunksOf(bytes, 1460)));
  expect(value).toEqual({ first: numbers, second: [numbers, numbers] });
  // Once as it arrives, and once when it is whole.
  expect(reads).toBeLessThan(60_000 * 2.04);
});

test("a value is given before the next chunk is asked for, and leaving releases the source", async () => {
  const events = [];
  async function* source() {
    try {
      yield* [fromHex("00"), fromHex("01")];
      events.push("asked for more");
    } finally {
      events.push("released");
    }
  }
  for await (const value of readValues(qt.qint16, source())) {
    events.push(value);
    break;
  }
  expect(events).toEqual([1, "released"]);
});

test("an end inside a value is an error, with the offset in the whole stream", async () => {
  const values = readValues(qt.struct({ id: qt.qint16 }), chunksOf(fromHex("0001 0002 00"), 1));
  await expect(collect(values)).rejects.toMatchObject({ status: Status.ReadPastEnd, offset: 4, path: "id" });
});

test("a type that takes no bytes is refused", async () => {
  await expect(collect(readValues(qt.struct({}), [fromHex("00")]))).rejects.toThrow("never end");
});
