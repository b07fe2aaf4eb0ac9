/** A timer that can be started again, and that keeps a Node process alive only once someone waits for it. */
export class Countdown {
  readonly #milliseconds: number;
  readonly #onZero: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isAwaited = false;

  constructor(milliseconds: number, onZero: () => void) {
    this.#milliseconds = milliseconds;
    this.#onZero = onZero;
  }

  start(): void {
    this.stop();
    // A longer timeout would overflow, and fire at once.
    if (this.#milliseconds >= 2 ** 31) return;
    this.#timer = setTimeout(this.#onZero, this.#milliseconds);
    if (!this.#isAwaited) this.#timer.unref?.();
  }

  /** Starts from the top again, if it is running. */
  renew(): void {
    if (this.#timer !== undefined) this.start();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  keepProcessAlive(): void {
    this.#isAwaited = true;
    this.#timer?.ref?.();
  }
}
