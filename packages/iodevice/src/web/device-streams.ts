import type { IODevice } from "../io-device.ts";
import { type DeviceStreamOptions, markIncomplete, readChunk, writeChunk } from "../stream/pipe.ts";

/** `Uint8Array<ArrayBuffer>`, which web APIs ask for, in a spelling that TypeScript before 5.7 takes too. */
type OwnBytes = ReturnType<Uint8Array["slice"]>;

/**
 * The rest of an open device as a web stream, which reads only as fast as it is consumed.
 *
 * @example
 * ```ts
 * import { BufferDevice, OpenMode } from "@qio/iodevice";
 * import { toWebReadable } from "@qio/iodevice/web";
 *
 * const device = new BufferDevice(new TextEncoder().encode("Hello"));
 * device.open(OpenMode.ReadOnly);
 * console.log(await new Response(toWebReadable(device)).text()); // Hello
 * ```
 * @throws Nothing itself. A failure of the device makes a read of the stream reject with an `IOError`.
 */
export function toWebReadable(
  device: IODevice,
  { autoClose }: DeviceStreamOptions = {},
): ReadableStream<OwnBytes> {
  const stop = new AbortController();
  const release = (): void => {
    stop.abort();
    if (autoClose) device.close();
  };
  const source: UnderlyingDefaultSource<OwnBytes> = {
    async pull(controller) {
      const chunk = await readChunk(device, stop).catch((error) => {
        release();
        throw error;
      });
      if (chunk) return controller.enqueue(chunk as OwnBytes);
      release();
      controller.close();
    },
    cancel: release,
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/**
 * A web stream into an open device. Closing it flushes the device; aborting it sets the device's error.
 *
 * @example
 * ```ts
 * import { BufferDevice, OpenMode } from "@qio/iodevice";
 * import { toWebWritable } from "@qio/iodevice/web";
 *
 * const device = new BufferDevice();
 * device.open(OpenMode.WriteOnly);
 * await new Blob(["Hello"]).stream().pipeTo(toWebWritable(device));
 * ```
 * @throws Nothing itself. A failure of the device makes a write to the stream reject with an `IOError`.
 */
export function toWebWritable(
  device: IODevice,
  { autoClose }: DeviceStreamOptions = {},
): WritableStream<Uint8Array> {
  const giveUp = (cause: unknown): void => {
    markIncomplete(device, cause);
    if (autoClose) device.close();
  };
  return new WritableStream({
    write: (chunk, { signal }) =>
      writeChunk(device, chunk, { signal }).catch((error) => {
        giveUp(error);
        throw error;
      }),
    close: () => (autoClose ? device.close() : device.flush()),
    abort: giveUp,
  });
}
