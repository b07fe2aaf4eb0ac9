import { BufferDevice, OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, OneByteDevice, thrownBy } from "../../test/support.ts";
import { compressed } from "../compress/index.ts";
import { DataStream, decode, encode, readItems, Status } from "../index.ts";
import * as qt from "../types/index.ts";

const Row = qt.struct({ id: qt.qint32, name: qt.QString });
const Rows = qt.QList(Row);
const rows = Array.from({ length: 300 }, (_, id) => ({ id, name: "x".repeat(id) }));
const bytes = encode(Rows, rows);

describe.each([
  ["a stream", async (item, data, options) => [...new DataStream(data, options).readItems(item)]],
  [
    "single bytes",
    async (item, data, options) => [...new DataStream(new OneByteDevice(data), options).readItems(item)],
  ],
  ["chunks", (item, data, options) => collect(readItems(item, chunksOf(data, 97), options))],
])("readItems from %s", (_, read) => {
  test("gives the items of a QList, and leaves what follows", async () => {
    expect(await read(Row, Buffer.concat([bytes, fromHex("ff")]))).toEqual(rows);
    expect(await read(Row, fromHex("00000000"))).toEqual([]);
    expect(await read(qt.struct({}), fromHex("00000002"))).toEqual([{}, {}]);
  });

  test.each([0, 2, 4, 1001])("fails as decode does on the first %i bytes", async (size) => {
    const cut = bytes.subarray(0, size);
    const { message, path, status } = thrownBy(() => decode(Rows, cut));
    await expect(read(Row, cut)).rejects.toMatchObject({ message, path, status });
  });

  test("holds each item to the limits, and the list only to a maxItems that is given", async () => {
    const Bits = compressed(qt.QBitArray);
    const data = encode(qt.QList(Bits), Array(20).fill(Array(8000).fill(false)));
    const limits = { maxMemory: 200_000 };
    expect(thrownBy(() => decode(qt.QList(Bits), data, { limits })).option).toBe("limits.maxMemory");
    expect(await read(Bits, data, { limits })).toHaveLength(20);
    await expect(read(Bits, data, { limits: { maxMemory: 9000 } })).rejects.toMatchObject({ path: "[0]" });
    await expect(read(Row, bytes, { limits: { maxItems: 9 } })).rejects.toThrow("limits.maxItems");
    await expect(read(qt.bool, fromHex("7fffffff 01"))).rejects.toMatchObject({ path: "[1]" });
    await expect(read(qt.struct({}), fromHex("7fffffff"))).rejects.toThrow("limits.maxEmptyItems");
  });
});

test("without throwOnError, the items end at the failure", () => {
  const stream = new DataStream(bytes.subarray(0, 25), { throwOnError: false });
  expect([[...stream.readItems(Row)], stream.status]).toEqual([rows.slice(0, 2), Status.ReadPastEnd]);
});

test("the last item releases an async source, without waiting for its end", async () => {
  let isReleased = false;
  async function* socket() {
    try {
      yield bytes;
      await new Promise(() => {});
    } finally {
      isReleased = true;
    }
  }
  expect([await collect(readItems(Row, socket())), isReleased]).toEqual([rows, true]);
});

describe("writeItems", () => {
  function open(mode = OpenMode.WriteOnly, options = {}) {
    const device = new BufferDevice(undefined, { bufferSize: 64 });
    device.open(mode);
    return { device, stream: new DataStream(device, options) };
  }

  test.each([
    ["an array", OpenMode.Append, () => [rows]],
    ["an iterator", OpenMode.WriteOnly, () => [rows.values()]],
    ["an iterator, unbuffered", OpenMode.WriteOnly | OpenMode.Unbuffered, () => [rows.values()]],
    ["an iterator, where it cannot seek", OpenMode.Append, () => [rows.values()]],
    ["an iterator with a count", OpenMode.Append, () => [rows.values(), 300]],
  ])("writes a QList from %s", (_, mode, source) => {
    for (const options of [{ byteOrder: "little" }, { printable: true }]) {
      const { device, stream } = open(mode, options);
      stream.writeInt8(1);
      expect(stream.writeItems(Row, ...source())).toBe(300);
      stream.writeInt8(2);
      const Whole = qt.struct({ a: qt.qint8, rows: Rows, b: qt.qint8 });
      expect(Buffer.compare(device.data, encode(Whole, { a: 1, rows, b: 2 }, options))).toBe(0);
    }
  });

  test("refuses a bad item and a wrong count", () => {
    expect(thrownBy(() => open().stream.writeItems(Row, [rows[0], { id: 0.5 }])).path).toBe("[1].id");
    const strict = open(OpenMode.WriteOnly, { refuseUnknownFields: true }).stream;
    expect(() => strict.writeItems(Row, [{ ...rows[0], nmae: "" }])).toThrow(/\[0\].*no field "nmae"/);
    expect(() => open().stream.writeItems(Row, rows, 2)).toThrow("its count is 2, but it has more items");
    expect(() => open().stream.writeItems(Row, rows, 301)).toThrow("it ends after 300");
  });

  test("an iterable that throws leaves a failed device, and no list that can be read", () => {
    const { device, stream } = open();
    const failure = new Error("the database has gone");
    function* broken() {
      yield rows[0];
      throw failure;
    }
    expect(thrownBy(() => stream.writeItems(Row, broken()))).toBe(failure);
    expect([stream.status, device.error]).toEqual([Status.WriteFailed, "WriteError"]);
    expect(() => decode(Rows, device.data)).toThrow("cannot be a count");
  });
});
