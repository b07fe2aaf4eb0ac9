import { PassThrough, Readable, Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { BufferDevice, IOError, OpenMode, StreamDevice } from "../index.ts";
import { toNodeReadable, toNodeWritable } from "../node/index.ts";
import { toWebReadable, toWebWritable } from "../web/index.ts";

const data = Buffer.alloc(1_000_000, "0123456");

function opened(bytes, mode = OpenMode.ReadWrite) {
  const device = new BufferDevice(bytes);
  device.open(mode);
  return device;
}

const kinds = {
  node: {
    readable: toNodeReadable,
    cancel: (stream) => stream.destroy(),
    pipe: (chunks, device, options) => pipeline(chunks, toNodeWritable(device, options)),
  },
  web: {
    readable: toWebReadable,
    cancel: (stream) => stream.cancel(),
    pipe: (chunks, device, options) => ReadableStream.from(chunks).pipeTo(toWebWritable(device, options)),
  },
};

describe.each(Object.keys(kinds))("a device as a %s stream", (kind) => {
  const { readable, cancel, pipe } = kinds[kind];

  test.each([false, true])("is copied whole, with autoClose %s", async (autoClose) => {
    const [source, target] = [opened(data), opened()];
    await pipe(readable(source, { autoClose }), target, { autoClose });
    await turn();
    expect([source.isOpen, target.isOpen, target.bytesToWrite, target.error]).toEqual([
      !autoClose,
      !autoClose,
      0,
      "NoError",
    ]);
    expect(data.equals(target.data)).toBe(true);
  });

  test("is read only as far as it is consumed", async () => {
    const device = opened(data);
    await readable(device)[Symbol.asyncIterator]().next();
    await turn();
    expect(device.pos).toBeLessThan(200_000);
  });

  test("waits for a device that expects more", async () => {
    const stream = new PassThrough();
    const all = buffer(readable(new StreamDevice(stream)));
    await turn(stream.write("a"));
    stream.end("b");
    expect(String(await all)).toBe("ab");
  });

  test("closes the device when cancelled, with autoClose", async () => {
    const device = opened(data);
    await cancel(readable(device, { autoClose: true }));
    expect(device.isOpen).toBe(false);
  });

  test("is written only as fast as the device takes it", async () => {
    let produced = 0;
    async function* endless() {
      for (; ; produced++) yield data;
    }
    const device = new StreamDevice(new Writable({ write() {} }));
    const piping = pipe(endless(), device);
    await turn();
    expect(produced).toBeLessThan(5);
    device.abort();
    await expect(piping).rejects.toThrow(/aborted/);
  });

  test("passes on the device's errors", async () => {
    await expect(buffer(readable(opened(data, OpenMode.WriteOnly)))).rejects.toThrow(/writing only/);
    await expect(pipe(Readable.from([data]), opened(data, OpenMode.ReadOnly))).rejects.toThrow(
      /reading only/,
    );
  });

  test("leaves a write error, which dooms a save, on a device whose source failed", async () => {
    async function* failing() {
      yield data;
      throw new IOError("source failed", { kind: "ReadError" });
    }
    const device = opened();
    await expect(pipe(failing(), device)).rejects.toThrow("source failed");
    expect([device.error, device.errorString]).toEqual([
      "WriteError",
      expect.stringContaining("source failed"),
    ]);
  });
});
