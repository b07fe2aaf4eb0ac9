import { Duplex, PassThrough, Readable, Writable } from "node:stream";
import { setImmediate as turn } from "node:timers/promises";
import { BufferDevice, OpenMode, StreamDevice } from "@qio/iodevice";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Status } from "../index.ts";
import { Packet, PacketProtocol } from "./index.ts";

const bytes = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const hex = (data) => Buffer.from(data).toString("hex");

async function all(protocol) {
  const payloads = [];
  for await (const packet of protocol) payloads.push(hex(packet.data));
  return payloads;
}

function buffer(data, mode) {
  const device = new BufferDevice(data);
  device.open(mode);
  return device;
}

test.each([
  ["qt", "06000000 abcd 04000000"],
  ["big-endian", "00000002 abcd 00000000"],
])("the framing %s is %s", async (framing, digits) => {
  const device = buffer(undefined, OpenMode.WriteOnly);
  const protocol = new PacketProtocol(device, { framing });
  const packet = new Packet();
  packet.writeUint16(0xabcd);
  const sent = protocol.send(packet);
  packet.clear();
  await Promise.all([sent, protocol.send(packet)]);
  expect(hex(device.data)).toBe(hex(bytes(digits)));
  expect(await all(new PacketProtocol(buffer(bytes(digits), OpenMode.ReadOnly), { framing }))).toEqual([
    "abcd",
    "",
  ]);
});

test("packets do not depend on how the bytes are chunked", async () => {
  const property = fc.asyncProperty(
    fc.array(fc.uint8Array()),
    fc.integer({ min: 1, max: 20 }),
    async (payloads, step) => {
      const data = Buffer.concat(
        payloads.flatMap((payload) => [Uint8Array.of(payload.length + 4, 0, 0, 0), payload]),
      );
      const chunks = Array.from({ length: data.length }, (_, index) =>
        data.subarray(index * step, (index + 1) * step),
      );
      expect(await all(new PacketProtocol(Readable.from(chunks)))).toEqual(payloads.map(hex));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

describe.each([
  ["a Node duplex", () => new PassThrough()],
  ["web streams", () => new TransformStream()],
  ["a device", () => new StreamDevice(new PassThrough())],
])("over %s", (_, echo) => {
  test("a packet may be far above the high-water mark", async () => {
    const protocol = new PacketProtocol(echo(), { version: 12 });
    const data = Buffer.alloc(3_000_000, "qio");
    const [packet] = await Promise.all([protocol.receive(), protocol.send(data)]);
    expect([data.equals(packet.data), packet.version]).toEqual([true, 12]);
  });

  test("receives that wait together are served in order", async () => {
    const protocol = new PacketProtocol(echo());
    const received = Promise.all([1, 2, 3].map(async () => hex((await protocol.receive()).data)));
    await Promise.all(["01", "02", "03"].map((digits) => protocol.send(bytes(digits))));
    expect(await received).toEqual(["01", "02", "03"]);
  });

  test("closing ends a receive that is waiting", async () => {
    const protocol = new PacketProtocol(echo());
    const waiting = protocol.receive();
    protocol.close();
    expect(await waiting).toBeNull();
    await expect(protocol.send(bytes("01"))).rejects.toThrow(/not open/);
  });
});

test("several receives share one chunk", async () => {
  const stream = new PassThrough();
  const protocol = new PacketProtocol(stream);
  const received = Promise.all([protocol.receive(), protocol.receive()]);
  stream.write(bytes("05000000 01 05000000 02"));
  expect((await received).map((packet) => packet.readInt8())).toEqual([1, 2]);
});

test("an aborted receive loses nothing", async () => {
  const stream = new PassThrough();
  const protocol = new PacketProtocol(stream);
  stream.write(bytes("06000000 ab"));
  await expect(protocol.receive({ signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  stream.write(bytes("cd"));
  expect(hex((await protocol.receive()).data)).toBe("abcd");
});

test.each([
  ["03000000", {}, Status.ReadCorruptData, "a length of 3 is impossible"],
  ["ffffffff", {}, Status.ReadCorruptData, "a length of -1 is impossible"],
  [
    "48545450",
    {},
    Status.SizeLimitExceeded,
    `above maxPacketSize (67108864); raise that, or check that the peer uses the framing "qt" (its header was 48 54 54 50)`,
  ],
  ["07000000", { maxPacketSize: 2 }, Status.SizeLimitExceeded, "its 3 bytes are above maxPacketSize (2)"],
])(
  "the header %s is refused at once, after the packet before it",
  async (digits, options, status, message) => {
    const stream = new PassThrough();
    stream.write(bytes(`06000000 abcd ${digits}`));
    const protocol = new PacketProtocol(stream, options);
    expect(hex((await protocol.receive()).data)).toBe("abcd");
    const error = { status, offset: 6, message: expect.stringContaining(message) };
    await expect(protocol.receive()).rejects.toMatchObject(error);
    await expect(protocol.receive()).rejects.toMatchObject(error);
    expect(stream.destroyed).toBe(true);
  },
);

test.each([
  ["0800", "2 of its 4 header bytes"],
  ["08000000", "0 of its 4 bytes"],
  ["08000000 010203", "3 of its 4 bytes"],
])("an end after %s is an error", async (digits, part) => {
  await expect(all(new PacketProtocol(Readable.from([bytes(digits)])))).rejects.toMatchObject({
    status: Status.ReadPastEnd,
    message: `Cannot receive the packet at offset 0: the stream ended after ${part}`,
  });
});

test("leaving the loop closes the stream", async () => {
  const stream = new Duplex({ read() {}, write: (_, __, done) => done() });
  stream.push(bytes("04000000"));
  for await (const _ of new PacketProtocol(stream)) break;
  await turn();
  expect(stream.destroyed).toBe(true);
});

test("send waits for a slow stream", async () => {
  const protocol = new PacketProtocol(new Writable({ write() {} }));
  await expect(protocol.send(bytes("01"), { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("what should not be sent is refused, and nothing of it goes out", async () => {
  const device = buffer(undefined, OpenMode.WriteOnly);
  const protocol = new PacketProtocol(device, { maxPacketSize: 1 });
  const broken = new Packet({ throwOnError: false });
  broken.writeInt8(999);
  await expect(protocol.send(broken)).rejects.toThrow(/lacks a value/);
  await expect(protocol.send(bytes("0102"))).rejects.toThrow(/above maxPacketSize/);
  await expect(protocol.send("text")).rejects.toThrow(/must be a Uint8Array/);
  expect(device.size).toBe(0);
  expect(() => new PacketProtocol(device, { framing: "big" })).toThrow(/one of qt, big-endian/);
  expect(() => new PacketProtocol(device, { version: 99 })).toThrow(/99 as the stream version/);
});
