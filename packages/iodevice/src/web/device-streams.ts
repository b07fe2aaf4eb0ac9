import type { IODevice } from "../io-device.ts";
import { type DeviceStreamOptions, markIncomplete, readChunk, writeChunk } from "../stream/pipe.ts";

/** The rest of an open device as a web stream, which reads only as fast as it is consumed. */
export function toWebReadable(
  device: IODevice,
  { autoClose }: DeviceStreamOptions = {},
): ReadableStream<Uint8Array> {
  const stop = new AbortController();
  const release = (): void => {
    stop.abort();
    if (autoClose) device.close();
  };
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const chunk = await readChunk(device, stop).catch((error) => {
        release();
        throw error;
      });
      if (chunk) return controller.enqueue(chunk);
      release();
      controller.close();
    },
    cancel: release,
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** A web stream into an open device. Closing it flushes the device; aborting it sets the device's error. */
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
