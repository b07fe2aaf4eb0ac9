/** Blocks the thread for a time. */
export function sleep(milliseconds: number): void {
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  } catch {
    // A browser's main thread may not wait, so it has to spin.
    for (const end = performance.now() + milliseconds; performance.now() < end; );
  }
}
