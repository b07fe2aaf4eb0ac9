import { once } from "node:events";
import { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { StreamDevice, TextStream } from "@qio/iodevice";
import { buildOracle, qtMajors } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { connectLocally, startPeer } from "../../test/peer.ts";
import { DataStream, DataStreamError, encode, readValues, Status } from "../index.ts";
import * as qt from "../types/index.ts";
import { PacketProtocol } from "./index.ts";

const string = (value) => ({ type: "QString", value });
const list = (...value) => ({ type: "QVariantList", value });
const map = (key, value) => ({ type: "QVariantMap", value: new Map([[key, value]]) });

const greeting = map("hello", list(string("Grüße 😀"), { type: "qlonglong", value: 9007199254740993n }));
const variants = [
  { type: "int", value: -7 },
  { type: "double", value: 0.1 },
  { type: "QStringList", value: ["a", "", "€"] },
  map("nested", list({ type: "bool", value: true }, { type: "QByteArray", value: Uint8Array.of(0, 255) })),
  // Several times the high-water mark.
  string("é😀".repeat(50_000)),
];
const answerTo = (variant) => list(string(variant.type), variant);

/** Qt's pattern for reading from a socket, as one would write it in C++. */
async function* transactions(device, options) {
  using _ = device;
  const stream = new DataStream(device, { ...options, throwOnError: false });
  for (;;) {
    stream.startTransaction();
    const value = stream.read(qt.QVariant);
    if (stream.commitTransaction()) yield value;
    else if (stream.status !== Status.ReadPastEnd) throw stream.error;
    else if (!(await device.waitForReadyRead())) break;
  }
  if (!device.atEnd) throw stream.error;
}

const readers = {
  "readValues on the socket": (socket, options) => readValues(qt.QVariant, socket, options),
  "readValues on a device": (socket, options) => readValues(qt.QVariant, new StreamDevice(socket), options),
  transactions: (socket, options) => transactions(new StreamDevice(socket), options),
};

describe.each(qtMajors)("a QTcpServer in Qt %i", (major) => {
  const options = { version: major === 5 ? 19 : 20 };

  /** `exit` is 0 only once the server has seen the connection closed, so it shows that no socket is left open. */
  async function start(mode) {
    const server = await startPeer(buildOracle("variant-server", major), [String(options.version), mode]);
    const exit = once(server, "exit").then(([code]) => code);
    for await (const port of new TextStream(new StreamDevice(server.stdout)).lines()) {
      return { socket: await connectLocally(Number(port)), exit };
    }
    throw new Error("Cannot start the server: it printed no port");
  }

  describe.each(Object.entries(readers))("read with %s", (_, read) => {
    test("exchanges variants that are split at awkward places", async () => {
      const { socket, exit } = await start("echo");
      const values = read(socket, options);
      expect((await values.next()).value).toEqual(greeting);
      for (const variant of variants) {
        const bytes = encode(qt.QVariant, variant, options);
        const cuts = [0, 1, 3, 4, 5, 7, bytes.length - 1, bytes.length];
        for (let index = 1; index < cuts.length; index++) {
          await sleep(1, socket.write(bytes.subarray(cuts[index - 1], cuts[index])));
        }
        expect((await values.next()).value).toEqual(answerTo(variant));
      }
      await values.return();
      expect(await exit).toBe(0);
    });

    test.each([
      ["cut", Status.ReadPastEnd],
      ["nonsense", Status.ReadCorruptData],
    ])("gives an error, and is let go, when it sends something %s", async (mode, status) => {
      const { socket, exit } = await start(mode);
      const values = read(socket, options);
      expect((await values.next()).value).toEqual(greeting);
      const error = await values.next().catch((error) => error);
      expect(error).toBeInstanceOf(DataStreamError);
      expect([error.status, await exit]).toEqual([status, 0]);
    });
  });

  test.each([
    ["a socket", (socket) => socket],
    ["web streams", Duplex.toWeb],
  ])("gets what a DataStream writes to %s, with no flush", async (_, wrap) => {
    const { socket, exit } = await start("echo");
    const device = new StreamDevice(wrap(socket));
    const stream = new DataStream(device, options);
    for (const variant of variants) stream.write(qt.QVariant, variant);
    const answers = [];
    while (answers.length <= variants.length) {
      const answer = stream.transaction(() => stream.read(qt.QVariant));
      if (answer) answers.push(answer);
      else expect(await device.waitForReadyRead()).toBe(true);
    }
    device.close();
    expect([answers, await exit]).toEqual([[greeting, ...variants.map(answerTo)], 0]);
  });

  test("takes big-endian packets as QByteArrays", async () => {
    const { socket, exit } = await start("packets");
    const protocol = new PacketProtocol(socket, { framing: "big-endian" });
    for (const text of ["one", "x".repeat(200_000)]) {
      await protocol.send(Buffer.from(text));
      expect(String(Buffer.from((await protocol.receive()).data))).toBe(text.toUpperCase());
    }
    protocol.close();
    expect(await exit).toBe(0);
  });

  test("is let go when it does not speak in packets", async () => {
    const { socket, exit } = await start("nonsense");
    await expect(new PacketProtocol(socket).receive()).rejects.toThrow(
      /check that the peer uses the framing "qt"/,
    );
    expect(await exit).toBe(0);
  });
});
