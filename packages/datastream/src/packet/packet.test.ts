import { expect, test } from "vitest";
import { DataStreamError, Status } from "../index.ts";
import * as qt from "../types/index.ts";
import { Packet } from "./index.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

test("a packet is written and read in its version", () => {
  const output = new Packet({ version: 11 });
  output.writeFloat(1);
  output.write(qt.QString, "a");
  expect(hex(output.data)).toBe("3f800000000000020061");
  const input = new Packet(output.data, { version: 11 });
  expect([input.readFloat(), input.read(qt.QString), input.atEnd]).toEqual([1, "a", true]);
  expect(hex(input.data)).toBe(hex(output.data));
});

test("the wrong use is an error", () => {
  expect(() => new Packet().readInt8()).toThrow(/write-only/);
  expect(() => new Packet(Uint8Array.of(1)).writeInt8(1)).toThrow(/read-only/);
  expect(() => new Packet(new Uint8Array(0)).write(qt.QString, "")).toThrow(DataStreamError);
  expect(() => new Packet(12)).toThrow(TypeError);
});

test("squeezedData is a tight copy, also of a Buffer", () => {
  const bytes = Buffer.from([1, 2, 3]);
  const copy = new Packet(bytes).squeezedData();
  bytes.fill(0);
  expect([hex(copy), copy.buffer.byteLength]).toEqual(["010203", 3]);
});

test("clear keeps the capacity, and leaves earlier data alone", () => {
  const packet = new Packet();
  packet.writeRawData(new Uint8Array(1000).fill(7));
  const first = packet.data;
  packet.clear();
  expect(packet.data.length).toBe(0);
  packet.writeInt8(1);
  expect([hex(packet.data), packet.data.buffer.byteLength, first[0]]).toEqual(["01", 1000, 7]);
  expect(packet.squeezedData().buffer.byteLength).toBe(1);
});

test("clear leaves nothing of the message, or of its failure", () => {
  const packet = new Packet({ throwOnError: false });
  packet.writeInt32(-1);
  packet.writeInt8(999);
  packet.clear();
  packet.device.seek(2);
  packet.writeInt8(1);
  expect([hex(packet.data), packet.status]).toEqual(["000001", Status.Ok]);

  const bytes = Uint8Array.of(1, 2);
  const input = new Packet(bytes);
  input.readInt8();
  input.clear();
  expect([input.atEnd, input.data.length, hex(bytes)]).toEqual([true, 0, "0102"]);
});
