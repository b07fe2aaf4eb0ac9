import { Readable, Writable } from "node:stream";
import type { IODevice } from "../io-device.ts";
import { type DeviceStreamOptions, markIncomplete, readChunk, writeChunk } from "../stream/pipe.ts";

/**
 * The rest of an open device as a Node stream, which reads only as fast as it is consumed.
 *
 * @example
 * ```ts
 * import { BufferDevice, OpenMode } from "@qio/iodevice";
 * import { toNodeReadable } from "@qio/iodevice/node";
 *
 * const device = new BufferDevice(new TextEncoder().encode("Hello\n"));
 * device.open(OpenMode.ReadOnly);
 * toNodeReadable(device, { autoClose: true }).pipe(process.stdout);
 * ```
 * @throws Nothing itself. A failure of the device destroys the stream with an `IOError`.
 */
export function toNodeReadable(device: IODevice, { autoClose }: DeviceStreamOptions = {}): Readable {
  const stop = new AbortController();
  return new Readable({
    read() {
      readChunk(device, stop).then(
        (chunk) => this.push(chunk ?? null),
        (error) => this.destroy(error),
      );
    },
    destroy(error, done) {
      stop.abort();
      const failure = autoClose ? attempt(() => device.close()) : null;
      done(error ?? failure);
    },
  });
}

/**
 * A Node stream into an open device. Ending it flushes the device; destroying it before sets the device's error.
 *
 * @example
 * ```ts
 * import { pipeline } from "node:stream/promises";
 * import { BufferDevice, OpenMode } from "@qio/iodevice";
 * import { toNodeWritable } from "@qio/iodevice/node";
 *
 * const device = new BufferDevice();
 * device.open(OpenMode.WriteOnly);
 * await pipeline(["one", "two"], toNodeWritable(device));
 * ```
 * @throws Nothing itself. A failure of the device destroys the stream with an `IOError`.
 */
export function toNodeWritable(device: IODevice, { autoClose }: DeviceStreamOptions = {}): Writable {
  const stop = new AbortController();
  return new Writable({
    write(chunk, _encoding, done) {
      writeChunk(device, chunk, stop).then(() => done(), done);
    },
    final(done) {
      done(attempt(() => (autoClose ? device.close() : device.flush())));
    },
    destroy(error, done) {
      stop.abort();
      if (!this.writableFinished) markIncomplete(device, error);
      const failure = autoClose ? attempt(() => device.close()) : null;
      done(error ?? failure);
    },
  });
}

function attempt(action: () => void): Error | null {
  try {
    action();
    return null;
  } catch (error) {
    return error as Error;
  }
}
