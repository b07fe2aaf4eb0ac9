import { BufferDevice, OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { fromHex, OneByteDevice, thrownBy, toHex } from "../../test/support.ts";
import { DataStream, DataStreamError, decode, encode, Status, Version } from "../index.ts";
import * as qt from "../types/index.ts";

function writable(options = {}, mode = OpenMode.ReadWrite) {
  const device = new BufferDevice();
  device.open(mode);
  return { device, stream: new DataStream(device, options) };
}

test.each([
  ["Int8", -2, "fe"],
  ["Uint8", 254, "fe"],
  ["Int16", -2, "fffe"],
  ["Uint16", 65534, "fffe"],
  ["Int32", -2, "fffffffe"],
  ["Uint32", 0xa0b0c0d0, "a0b0c0d0"],
  ["Int64", -9007199254740993n, "ffdfffffffffffff"],
  ["Uint64", 0xfedcba9876543210n, "fedcba9876543210"],
  ["Bool", true, "01"],
  ["Float", 1.5, "3ff8000000000000"],
  ["Double", -0, "8000000000000000"],
  ["Bytes", fromHex("00ff"), "0000000200ff"],
  ["Bytes", null, "ffffffff"],
])("%s %s", (type, value, hex) => {
  const { device, stream } = writable();
  stream[`write${type}`](value);
  expect(toHex(device.data)).toBe(hex);
  expect(new DataStream(fromHex(hex))[`read${type}`]()).toEqual(value);
  expect(new DataStream(new OneByteDevice(fromHex(hex)))[`read${type}`]()).toEqual(value);
});

test("the format and the device can change in mid-stream", () => {
  const stream = new DataStream(fromHex("0000000b 3fc00000 0100 0000c03f"));
  expect(stream.version).toBe(Version.Qt_6_0);
  stream.version = stream.readInt32();
  expect(stream.readFloat()).toBe(1.5);
  stream.byteOrder = "little";
  expect(stream.readUint16()).toBe(1);
  Object.assign(stream, { version: 12, precision: "single" });
  expect([stream.readDouble(), stream.atEnd]).toEqual([1.5, true]);
  stream.device = new OneByteDevice([7]);
  expect(stream.readUint8()).toBe(7);
  stream.device = null;
  expect(stream.atEnd).toBe(true);
  expect(() => Object.assign(stream, { version: 25 })).toThrow("qio knows 1 (Qt 1.0) to 24");
});

test("the stream and its device can be used in turn", () => {
  const { device, stream } = writable();
  stream.writeUint32(0);
  device.write("ab");
  stream.writeRawData(fromHex("6364"));
  device.seek(0);
  stream.writeUint32(4);
  expect([device.getChar(), stream.skipRawData(1), stream.readUint16(), device.pos]).toEqual([
    97, 1, 0x6364, 8,
  ]);
  expect(toHex(device.data)).toBe("0000000461626364");
});

test("an unbuffered device gets each value at once", () => {
  const { device, stream } = writable({}, OpenMode.WriteOnly | OpenMode.Unbuffered);
  stream.writeInt32(1);
  stream.write(qt.QString, "a");
  expect([device.bytesToWrite, device.size]).toEqual([0, 10]);
});

describe("status", () => {
  test("the first failure sticks until it is reset", () => {
    const stream = new DataStream(fromHex("0102"));
    const error = thrownBy(() => stream.readInt32());
    expect(error).toBeInstanceOf(DataStreamError);
    expect(thrownBy(() => stream.readUint8())).toBe(error);
    stream.status = Status.ReadCorruptData;
    expect(stream.status).toBe(Status.ReadPastEnd);
    stream.resetStatus();
    expect(stream.readUint8()).toBe(1);
  });

  test("without throwOnError, reads give zero values and writes do nothing", () => {
    const { device, stream } = writable({ throwOnError: false });
    const Row = qt.struct({ id: qt.qint64, name: qt.QString, tags: qt.QStringList });
    expect([stream.readInt32(), stream.read(Row)]).toEqual([0, { id: 0n, name: null, tags: [] }]);
    stream.writeInt32(1);
    expect([stream.status, device.size]).toEqual([Status.ReadPastEnd, 0]);
  });

  test("without throwOnError, a loop on atEnd ends at a cut-off value", () => {
    const stream = new DataStream(fromHex("0001 0002 00"), { throwOnError: false });
    const values = [];
    while (!stream.atEnd && values.length < 9) values.push(stream.readInt16());
    expect([values, stream.status]).toEqual([[1, 2, 0], Status.ReadPastEnd]);
    stream.startTransaction();
    expect([stream.atEnd, stream.readInt16(), stream.atEnd]).toEqual([false, 0, true]);
    expect([stream.commitTransaction(), stream.atEnd]).toEqual([false, false]);
  });

  test.each([
    ["00", Status.ReadPastEnd],
    ["00000063", Status.ReadCorruptData],
  ])("without throwOnError, a version read from %s only sets the status", (hex, status) => {
    const stream = new DataStream(fromHex(hex), { throwOnError: false });
    stream.version = stream.readInt32();
    expect([stream.status, stream.version]).toEqual([status, 20]);
  });

  test("a value that does not fit is taken back, and the device is told", () => {
    const { device, stream } = writable();
    stream.writeUint8(9);
    const error = thrownBy(() => stream.write(qt.QList(qt.qint32), [1, 1.5]));
    expect(error).toMatchObject({ status: Status.WriteFailed, path: "[1]", offset: 9 });
    expect([toHex(device.data), device.error]).toEqual(["09", "WriteError"]);
  });

  test("a device's failure is the cause", () => {
    const error = thrownBy(() => new DataStream(fromHex("")).writeInt8(1));
    expect(error).toMatchObject({ status: Status.WriteFailed, cause: { code: "EBADF" } });
  });
});

describe("transactions", () => {
  const on = (hex) => new DataStream(new OneByteDevice(fromHex(hex)), { throwOnError: false });

  test("only the outermost goes back, and an inner failure fails it", () => {
    const stream = on("0102");
    stream.startTransaction();
    stream.readUint8();
    stream.startTransaction();
    stream.readInt32();
    expect([stream.commitTransaction(), stream.device.peek(1)[0]]).toEqual([false, 2]);
    expect([stream.commitTransaction(), stream.device.peek(1)[0]]).toEqual([false, 1]);
    stream.startTransaction();
    expect([stream.readUint16(), stream.commitTransaction()]).toEqual([0x102, true]);
  });

  test.each([
    ["rollbackTransaction", Status.Ok, Status.ReadPastEnd, 1],
    ["rollbackTransaction", Status.ReadCorruptData, Status.ReadCorruptData, 2],
    ["abortTransaction", Status.ReadPastEnd, Status.ReadCorruptData, 2],
    ["commitTransaction", Status.ReadCorruptData, Status.ReadCorruptData, 2],
  ])("%s with status %i", (end, before, after, next) => {
    const stream = on("0102");
    stream.startTransaction();
    stream.readUint8();
    stream.status = before;
    stream[end]();
    expect([stream.status, stream.device.getChar()]).toEqual([after, next]);
  });

  test("the function form waits out a short read, and throws on anything else", () => {
    const stream = new DataStream(new OneByteDevice(fromHex("00000002 00")));
    const read = () => stream.transaction(() => stream.read(qt.QString));
    expect([read(), stream.status]).toEqual([undefined, Status.Ok]);
    stream.device.pending.push(0x61, 0, 0, 0, 1);
    expect(read()).toBe("a");
    expect(read).toThrow("odd number");
    expect(stream.device.isTransactionStarted).toBe(false);
  });
});

describe("printable mode", () => {
  const options = { printable: true };
  const ascii = (text) => new TextEncoder().encode(text);

  test.each([
    [qt.quint8, 65, "A"],
    [qt.quint8, 92, "\\134"],
    [qt.qint8, -1, "\\377"],
    [qt.qint16, -300, "-300\n"],
    [qt.quint32, 4294967295, "4294967295\n"],
    [qt.qint64, -9007199254740993n, "-9007199254740993\n"],
    [qt.double, 0.1 + 0.2, "0.30000000000000004\n"],
    [qt.QList(qt.double), [-0, Number.NaN, -Infinity], "3\n-0\nnan\n-inf\n"],
    [qt.QString, "hé", "4\n\\000h\\000\\351"],
    [qt.QByteArray, fromHex("610a"), "2\na\\012"],
  ])("$1", (codec, value, text) => {
    expect(encode(codec, value, options)).toEqual(ascii(text));
    expect(decode(codec, ascii(text), options)).toEqual(value);
  });

  test("reads %g, and refuses what is no number", () => {
    expect(decode(qt.double, ascii("1.5e+06\n"), options)).toBe(1_500_000);
    expect(() => decode(qt.qint32, ascii("0x10\n"), options)).toThrow("not a printed number");
    expect(() => decode(qt.qint16, ascii("70000\n"), options)).toThrow("does not fit 16 bits");
  });
});

test("sizes take 64 bits from version 22 on", () => {
  const extended = fromHex("fffffffe 0000000000000001 2a");
  expect(decode(qt.QByteArray, extended, { version: 22 })).toEqual(fromHex("2a"));
  expect(() => decode(qt.QByteArray, extended, { version: 21 })).toThrow(DataStreamError);
  const count = { name: "count", write: (output, value) => output.writeCount(value) };
  expect(toHex(encode(count, 2 ** 32, { version: 22 }))).toBe("fffffffe0000000100000000");
  expect(thrownBy(() => encode(count, 2 ** 32, { version: 21 })).status).toBe(Status.SizeLimitExceeded);
});
