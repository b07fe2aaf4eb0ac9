import { getEventListeners, once } from "node:events";
import { Duplex, PassThrough, Readable, Writable } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { socketPair } from "../../test/loopback.ts";
import { IOError, OpenMode, StreamDevice, TextStream } from "../index.ts";

const string = (bytes) => Buffer.from(bytes).toString();
const isPending = async (promise) =>
  (await Promise.race([promise, turn().then(() => turn("pending"))])) === "pending";

/** Each kind of device over a stream whose far end the test works by hand. */
const kinds = {
  node(options, { pull = () => {}, write }) {
    const stream = new Duplex({
      highWaterMark: 1,
      read: () => pull(peer),
      write: (bytes, _, done) => Promise.resolve(write(bytes)).then(() => done(), done),
    });
    const peer = {
      send: (data) => stream.push(Buffer.from(data)),
      end: () => stream.push(null),
      fail: (error) => stream.destroy(error),
      isReleased: () => stream.destroyed,
    };
    return { device: new StreamDevice(stream, options), peer };
  },
  web(options, { pull = () => {}, write }) {
    let controller: ReadableStreamDefaultController;
    let cancelled = false;
    const peer = {
      send: (data) => controller.enqueue(Buffer.from(data)),
      end: () => controller.close(),
      fail: (error) => controller.error(error),
      isReleased: () => cancelled,
    };
    const readable = new ReadableStream({
      start: (given) => {
        controller = given;
      },
      pull: () => pull(peer),
      cancel: () => {
        cancelled = true;
      },
    });
    return {
      device: new StreamDevice({ readable, writable: new WritableStream({ write }) }, options),
      peer,
    };
  },
};

describe.each(Object.keys(kinds))("a device over a %s stream", (kind) => {
  function connect(options = {}, hooks = {}) {
    const sent = [];
    return { sent, ...kinds[kind](options, { write: (bytes) => void sent.push(string(bytes)), ...hooks }) };
  }
  const endless = (counter) => ({
    pull(peer) {
      counter.bytes += 100;
      peer.send(Buffer.alloc(100));
    },
  });

  test("gives what has arrived, and tells a pause from the end", async () => {
    const { device, peer } = connect();
    expect([device.isSequential, device.openMode, device.readAll().length]).toEqual([
      true,
      OpenMode.ReadWrite,
      0,
    ]);
    const wait = device.waitForReadyRead();
    expect(await isPending(wait)).toBe(true);
    peer.send("abc");
    expect(await wait).toBe(true);
    expect([device.bytesAvailable, string(device.read(9)), device.expectsMore]).toEqual([3, "abc", true]);
    peer.end();
    expect([await device.waitForReadyRead(), device.expectsMore]).toEqual([false, false]);
  });

  test("does not miss bytes that came while the program was busy, nor report them for ever", async () => {
    const { device, peer } = connect();
    peer.send("abc");
    await turn();
    expect(await device.waitForReadyRead()).toBe(true);
    expect(await isPending(device.waitForReadyRead())).toBe(true);
  });

  test("serves a loop that takes one byte per wait, to the end", async () => {
    const { device, peer } = connect();
    peer.send("abc");
    peer.end();
    const bytes = [];
    while (await device.waitForReadyRead()) bytes.push(device.getChar());
    expect(string(bytes)).toBe("abc");
  });

  test("pauses the stream for a slow reader", async () => {
    const counter = { bytes: 0 };
    const { device } = connect({ highWaterMark: 500, bufferSize: 500 }, endless(counter));
    for (let taken = 0; taken < 3000; taken += 10) {
      await device.waitForReadyRead();
      device.read(10);
      await turn();
      expect(counter.bytes - taken).toBeLessThan(2000);
    }
  });

  test.each([0, 100])("takes in a message far above a high-water mark of %i", async (highWaterMark) => {
    const { device } = connect({ highWaterMark }, endless({ bytes: 0 }));
    while (device.bytesAvailable < 50_000) await device.waitForReadyRead();
    expect(device.read(50_000).length).toBe(50_000);
    for (device.startTransaction(); device.read(50_000).length < 50_000; device.startTransaction()) {
      device.rollbackTransaction();
      expect(await device.waitForReadyRead()).toBe(true);
    }
    device.commitTransaction();
  });

  test("ends a wait on a signal, and can wait again", async () => {
    const { device, peer } = connect();
    const stop = new AbortController();
    const wait = device.waitForReadyRead(stop);
    stop.abort(new Error("too slow"));
    await expect(wait).rejects.toThrow("too slow");
    await expect(device.waitForBytesWritten(stop)).rejects.toThrow("too slow");
    const { signal } = new AbortController();
    const again = device.waitForReadyRead({ signal });
    peer.send("a");
    expect([await again, getEventListeners(signal, "abort")]).toEqual([true, []]);
  });

  test("sends writes unasked, gathered, and as they were at the time", async () => {
    const { device, sent } = connect({ bufferSize: 4 });
    const large = Buffer.from("large");
    device.write(large);
    large.fill(0);
    for (const round of ["ab", "cd"]) {
      for (const byte of Buffer.from(round)) device.putChar(byte);
      await turn();
    }
    expect(sent).toEqual(["large", "ab", "cd"]);
  });

  test("holds a writer back until a slow stream has caught up", async () => {
    const { promise, resolve } = gate();
    const { device } = connect({}, { write: () => promise });
    device.write("abc");
    const wait = device.waitForBytesWritten();
    expect([await isPending(wait), device.bytesToWrite]).toEqual([true, 3]);
    resolve();
    await wait;
    expect(device.bytesToWrite).toBe(0);
  });

  test("reports a failed write to the wait, and to later writes", async () => {
    const { device } = connect({}, { write: () => Promise.reject(new Error("jammed")) });
    device.write("abc");
    await expect(device.waitForBytesWritten()).rejects.toThrow("Cannot write to the device: jammed");
    expect(() => device.write("d")).toThrow(IOError);
  });

  test("gives the whole lines before a failure, and not the one that it cut off", async () => {
    const { device, peer } = connect();
    peer.send("one\ntw");
    await turn();
    peer.fail(Object.assign(new Error("gone"), { code: "ECONNRESET" }));
    await turn();
    const lines = new TextStream(device).lines()[Symbol.asyncIterator]();
    expect((await lines.next()).value).toBe("one");
    await expect(lines.next()).rejects.toMatchObject({ kind: "ReadError", code: "ECONNRESET" });
  });

  test("gives a last line that has no newline once the stream has ended", async () => {
    const { device, peer } = connect();
    const lines = Readable.from(new TextStream(device).lines()).toArray();
    for (const byte of Buffer.from("é\r\n€")) await turn(peer.send([byte]));
    peer.end();
    expect(await lines).toEqual(["é", "€"]);
  });

  test("sends the rest on closing, ends the waits, and releases the stream", async () => {
    const { device, peer, sent } = connect();
    const wait = device.waitForReadyRead();
    device.write("bye");
    device.close();
    await device.waitForBytesWritten();
    await turn();
    expect([await wait, sent, peer.isReleased(), device.error]).toEqual([false, ["bye"], true, "NoError"]);
    expect(() => device.open(OpenMode.ReadOnly)).toThrow(/stream has been closed/);
  });

  test("lets go of a stream that takes nothing, on aborting", async () => {
    const { device, peer } = connect({}, { write: () => gate().promise });
    device.write("stuck");
    const wait = device.waitForBytesWritten();
    device.abort();
    await expect(wait).rejects.toMatchObject({ kind: "AbortError" });
    expect([peer.isReleased(), device.isOpen, device.bytesToWrite]).toEqual([true, false, 0]);
  });

  test("is released by leaving a loop over it", async () => {
    const { device, peer } = connect({}, endless({ bytes: 0 }));
    for await (const chunk of device) if (chunk.length > 0) break;
    await turn();
    expect([device.isOpen, peer.isReleased()]).toEqual([false, true]);
  });
});

function gate() {
  let resolve = () => {};
  const promise = new Promise<void>((open) => {
    resolve = open;
  });
  return { promise, resolve };
}

describe("a device over a socket", () => {
  test("can answer after the peer has finished asking", async () => {
    const [client, server] = (await socketPair()).map((socket) => new StreamDevice(socket));
    client.write("question");
    await client.closeWriteChannel();
    expect(() => client.write("more")).toThrow(/write channel is closed/);
    server.write(`${await text(server)}, answered`);
    server.close();
    expect(await text(client)).toBe("question, answered");
  });

  test("sends all of a large write before it closes", async () => {
    const [near, far] = await socketPair(false);
    const data = Buffer.alloc(2 ** 24, "qio");
    const device = new StreamDevice(near);
    device.write(data);
    device.close();
    await Promise.all([buffer(far).then((got) => expect(got.equals(data)).toBe(true)), once(near, "close")]);
    await device.waitForBytesWritten();
  });

  test("reports a reset to both kinds of wait", async () => {
    const [near, far] = await socketPair();
    const device = new StreamDevice(near);
    device.write(Buffer.alloc(2 ** 25));
    const waits = Promise.allSettled([device.waitForReadyRead(), device.waitForBytesWritten()]);
    far.resetAndDestroy();
    expect((await waits).map(({ reason }) => reason?.kind)).toEqual(["ReadError", "WriteError"]);
    expect(near.destroyed).toBe(true);
  });

  test("refuses to write once the connection has ended", async () => {
    const [near, far] = await socketPair(false);
    const device = new StreamDevice(near);
    far.end("last words");
    await once(near, "close");
    device.write("too late");
    await expect(device.waitForBytesWritten()).rejects.toMatchObject({ code: "EPIPE" });
    expect(await text(device)).toBe("last words");
  });
});

describe("the stream", () => {
  test("decides the mode", async () => {
    expect(new StreamDevice(Readable.from([])).openMode).toBe(OpenMode.ReadOnly);
    expect(new StreamDevice({ readable: new Response("a").body }).openMode).toBe(OpenMode.ReadOnly);
    const sink = new StreamDevice(new Writable());
    await expect(sink.waitForReadyRead()).rejects.toThrow(/writing only/);
  });

  test("must be one, and give bytes", async () => {
    expect(() => new StreamDevice(undefined)).toThrow(/needs a Node stream/);
    expect(() => new StreamDevice(new ReadableStream())).toThrow(/\{ readable, writable \}/);
    const device = new StreamDevice(new PassThrough({ encoding: "utf8" }).end("a"));
    await expect(device.waitForReadyRead()).rejects.toThrow(/type string, not bytes/);
  });

  test("may be destroyed under the device, which is no clean end", async () => {
    const stream = new Duplex({ read() {}, write() {} });
    const device = new StreamDevice(stream);
    device.write("a");
    const waits = Promise.allSettled([device.waitForReadyRead(), device.waitForBytesWritten()]);
    stream.destroy();
    expect((await waits).map(({ reason }) => reason?.kind)).toEqual(["ReadError", "WriteError"]);
  });
});
