import type { IODevice } from "../io-device.ts";

/** Settings of a call that waits. */
export interface WaitOptions {
  /** Ends the wait, which then rejects with the signal's reason. Nothing is lost, and one can wait again. */
  signal?: AbortSignal | undefined;
}

/** How often a device that expects more, and cannot say when it has come, is asked again. */
const POLL_MILLISECONDS = 10;

interface Waitable {
  waitForReadyRead?(options: WaitOptions): Promise<unknown>;
  waitForBytesWritten?(options: WaitOptions): Promise<unknown>;
}

/** Waits until it is worth reading again from a device that `expectsMore`. */
export async function waitForData(device: IODevice & Waitable, options: WaitOptions): Promise<void> {
  options.signal?.throwIfAborted();
  if (device.waitForReadyRead) await device.waitForReadyRead(options);
  else await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
}

/** Waits until a device that writes in the background has caught up. */
export async function waitForDrain(device: IODevice & Waitable, options: WaitOptions): Promise<void> {
  await device.waitForBytesWritten?.(options);
}

/** A set of callers that are waiting for something to change. */
export class Waiters {
  readonly #wakers = new Set<() => void>();

  get isEmpty(): boolean {
    return this.#wakers.size === 0;
  }

  /** Settles at the next `wake`, or when `signal` aborts. */
  wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const settle = (): void => {
        this.#wakers.delete(settle);
        signal?.removeEventListener("abort", settle);
        if (signal?.aborted) reject(signal.reason);
        else resolve();
      };
      this.#wakers.add(settle);
      signal?.addEventListener("abort", settle);
    });
  }

  wake(): void {
    for (const settle of this.#wakers) settle();
  }
}
