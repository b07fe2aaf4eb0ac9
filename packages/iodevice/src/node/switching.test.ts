import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { buffer, text } from "node:stream/consumers";
import { constants, deflateSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { socketPair } from "../../test/loopback.ts";
import { StreamDevice } from "../index.ts";
import { startCompression, startTls } from "./index.ts";

// A shared secret stands in for a certificate, which would have to be stored and would expire.
const psk = Buffer.alloc(32, 7);
const shared = { ciphers: "PSK+HIGH", maxVersion: "TLSv1.2" };
const client = {
  ...shared,
  pskCallback: () => ({ psk, identity: "test" }),
  checkServerIdentity: () => undefined,
};
const server = { ...shared, isServer: true, pskCallback: () => psk };

async function readLine(device) {
  while (!device.canReadLine() && (await device.waitForReadyRead()));
  return Buffer.from(device.readLine()).toString();
}

const layers = {
  compression: (device) => startCompression(device),
  TLS: (device, side) => startTls(device, side),
  "TLS and then compression": async (device, side) => startCompression(await startTls(device, side)),
};

describe.each(Object.entries(layers))("switching to %s", (_, start) => {
  /** The client switches straight after its probe, so the server has later bytes by the time it has read that. */
  async function connect() {
    const sockets = await socketPair();
    const [near, far] = sockets.map((socket) => new StreamDevice(socket));
    near.write("probe\n");
    const starting = Promise.resolve(start(near, client)).then((device) => {
      device.write("first\n");
      return device;
    });
    while (far.bytesAvailable <= 6) await far.waitForReadyRead();
    expect(await readLine(far)).toBe("probe\n");
    const [ours, theirs] = await Promise.all([starting, start(far, server)]);
    expect(await readLine(theirs)).toBe("first\n");
    return { ours, theirs, sockets };
  }

  test("loses no byte, and lets each side end on its own", async () => {
    const { ours, theirs, sockets } = await connect();
    const closed = Promise.all(sockets.map((socket) => once(socket, "close")));
    ours.write("question");
    await ours.closeWriteChannel();
    theirs.write(`${await text(theirs)}, answered`);
    theirs.close();
    expect(await text(ours)).toBe("question, answered");
    ours.close();
    await Promise.all([closed, ours.waitForBytesWritten(), theirs.waitForBytesWritten()]);
  });

  test("delivers a large write on closing, to a peer that answers", async () => {
    const { ours, theirs } = await connect();
    const data = randomBytes(3_000_000);
    ours.write(data);
    ours.close();
    const chunks = [];
    for await (const chunk of theirs) {
      chunks.push(chunk);
      theirs.write("ok");
    }
    theirs.close();
    await ours.waitForBytesWritten();
    expect(Buffer.concat(chunks).equals(data)).toBe(true);
  });

  test("passes a reset on, to reading and to writing", async () => {
    const { ours, sockets } = await connect();
    sockets[1].resetAndDestroy();
    await expect(buffer(ours)).rejects.toMatchObject({ name: "IOError", code: "ECONNRESET" });
    expect(() => ours.write("more")).toThrow(/^Cannot write to the device: (?!.*Cannot)/);
  });

  test("passes an abort on", async () => {
    const { ours, sockets } = await connect();
    const closed = once(sockets[0], "close");
    ours.abort();
    await closed;
    expect(sockets[0].destroyed).toBe(true);
  });
});

test("compression is zlib's, and a peer may hang up without ending its stream", async () => {
  const [near, far] = await socketPair();
  const device = startCompression(new StreamDevice(near));
  device.write("ours");
  const [sent] = await once(far, "data");
  const flushed = { finishFlush: constants.Z_SYNC_FLUSH };
  far.end(deflateSync("theirs", flushed));
  expect([String(inflateSync(sent, flushed)), await text(device)]).toEqual(["ours", "theirs"]);
});

test("bytes that are not compressed are an error", async () => {
  const [near, far] = await socketPair();
  far.write("plain text");
  await expect(text(startCompression(new StreamDevice(near)))).rejects.toThrow("incorrect header check");
});

test.each([
  ["answers in the clear", (far) => far.write("220 plain text only\r\n")],
  ["hangs up", (far) => far.end()],
])("a handshake fails with a peer that %s", async (_, act) => {
  const [near, far] = await socketPair();
  act(far);
  await expect(startTls(new StreamDevice(near), client)).rejects.toThrow(/^Cannot start TLS: /);
  expect(near.destroyed).toBe(true);
});

test("a signal ends a handshake that gets no answer", async () => {
  const [near] = await socketPair();
  const options = { ...client, signal: AbortSignal.timeout(20) };
  await expect(startTls(new StreamDevice(near), options)).rejects.toMatchObject({ name: "TimeoutError" });
  expect(near.destroyed).toBe(true);
});
