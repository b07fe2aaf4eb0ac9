import type { IODevice } from "../io-device.ts";
import { IOError } from "../io-error.ts";
import { explanationOf } from "../support/failures.ts";
import { type WaitOptions, waitForData, waitForDrain } from "./waiting.ts";

/** Settings of a stream over a device. */
export interface DeviceStreamOptions {
  /** Whether the device is closed when the stream ends, fails or is cancelled. Default: false. */
  autoClose?: boolean | undefined;
}

/** The next bytes of any device, as soon as there are some, or `undefined` at its end. */
export async function readChunk(device: IODevice, options: WaitOptions): Promise<Uint8Array | undefined> {
  const window = device.readWindow;
  for (;;) {
    if (device.fill(1)) {
      // Asking for more than is buffered would block on a pipe.
      const chunk = device.read(window.limit - window.cursor);
      if (chunk.length > 0) return chunk;
    } else {
      if (!device.expectsMore) return undefined;
      await waitForData(device, options);
      if (!device.isOpen) return undefined;
    }
  }
}

/** Writes to any device, and settles when it is ready for more. */
export async function writeChunk(device: IODevice, chunk: Uint8Array, options: WaitOptions): Promise<void> {
  device.write(chunk);
  // A file may gather its writes, but someone may be waiting at the far end of a pipe.
  if (device.isSequential) device.flush();
  await waitForDrain(device, options);
}

/** Tells `device` that it was not given all of its data, so that a `SaveFile` refuses to commit. */
export function markIncomplete(device: IODevice, cause: unknown): void {
  const why = cause instanceof Error ? explanationOf(cause) : { reason: "its stream was stopped" };
  device.setError(
    new IOError({ action: "finish writing to the device", ...why }, { kind: "WriteError", cause }),
  );
}
