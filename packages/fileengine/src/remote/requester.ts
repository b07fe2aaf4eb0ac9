import { codeOf, delay, explanationOf, forwardAbort } from "@qio/iodevice/support";
import { fault } from "../async/faults.ts";
import { connectionFault, isTransient } from "./faults.ts";

/** How patient a file system on the network is. */
export interface RemoteOptions {
  /** For how many milliseconds a server may stay silent before the call fails with `ETIMEDOUT`. Default: 30,000. */
  timeout?: number | undefined;
  /** How often a request is repeated after a dropped connection, or an answer such as 429 or 503. Default: 4. */
  maxRetries?: number | undefined;
}

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;
/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** One try at a request. Its signal aborts when the caller's does, when the server stalls, and when it is ended. */
export class Attempt {
  readonly #controller = new AbortController();
  readonly #timeout: number;
  readonly #unlink: () => void;
  /** The wait that is under way. All waits share one timer and one listener, as a download has one for each chunk. */
  #waiting: { readonly since: number; readonly limit: number; reject(reason: unknown): void } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(timeout: number, signal: AbortSignal | undefined) {
    this.#timeout = timeout;
    this.#unlink = forwardAbort(signal, this.#controller);
    this.signal.addEventListener("abort", () => {
      clearTimeout(this.#timer);
      this.#waiting?.reject(this.signal.reason);
    });
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Waits for the server, for `patience` times the timeout at most. Only one wait may be under way. */
  wait<T>(promise: Promise<T>, patience = 1): Promise<T> {
    return new Promise((resolve, reject) => {
      promise.then((value) => {
        this.#waiting = undefined;
        resolve(value);
      }, reject);
      if (this.signal.aborted) return reject(this.signal.reason);
      this.#waiting = { since: performance.now(), limit: this.#timeout * patience, reject };
      if (this.#timer === undefined) this.#watch();
    });
  }

  /** Gives the chunks of a body. Only the wait for each is timed, so a slow consumer causes no timeout. */
  async *receive(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const chunks = body[Symbol.asyncIterator]();
    for (;;) {
      let next: IteratorResult<Uint8Array>;
      try {
        next = await this.wait(chunks.next());
      } catch (error) {
        throw this.signal.aborted ? this.signal.reason : connectionFault(error);
      }
      if (next.done) return;
      // Node's streams give Buffers, whose `slice` would not copy.
      const chunk = next.value;
      yield chunk.constructor === Uint8Array
        ? chunk
        : new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  }

  /** Drops the connection, if any of the answer is still unread. */
  end(): void {
    this.#unlink();
    this.#controller.abort();
  }

  #watch(): void {
    this.#timer = undefined;
    if (!this.#waiting) return;
    const { since, limit } = this.#waiting;
    const left = since + limit - performance.now();
    if (left > 0) {
      this.#timer = setTimeout(() => this.#watch(), Math.min(left, LONGEST_TIMER_MS));
      return;
    }
    const reason = `the server has been silent for ${limit} ms (ETIMEDOUT)`;
    const advice = "raise timeout if it is only slow";
    this.#controller.abort(fault("ETIMEDOUT", { reason, advice, option: "timeout" }));
  }
}

/** Makes the requests of one file system, with its timeout and its retries. */
export class Requester {
  readonly #timeout: number;
  readonly #maxRetries: number;

  constructor({ timeout = 30_000, maxRetries = 4 }: RemoteOptions) {
    if (!(typeof timeout === "number" && timeout > 0)) {
      throw new RangeError(
        `Cannot use ${timeout} as timeout: it must be a number of milliseconds, more than 0`,
      );
    }
    if (!(Number.isInteger(maxRetries) && maxRetries >= 0)) {
      throw new RangeError(`Cannot use ${maxRetries} as maxRetries: it must be a whole number, 0 or more`);
    }
    this.#timeout = timeout;
    this.#maxRetries = maxRetries;
  }

  /** Starts an attempt, which the caller must end. */
  begin(signal: AbortSignal | undefined): Attempt {
    signal?.throwIfAborted();
    return new Attempt(this.#timeout, signal);
  }

  /** Runs `request` until it works, fails for good, or has used up the retries. */
  async run<T>(signal: AbortSignal | undefined, request: (attempt: Attempt) => Promise<T>): Promise<T> {
    for (let failures = 1; ; failures++) {
      const attempt = this.begin(signal);
      try {
        return await request(attempt).finally(() => attempt.end());
      } catch (error) {
        await this.recover(error, failures, signal);
      }
    }
  }

  /** Waits before the next attempt, or throws if there is to be none. */
  async recover(error: unknown, failures: number, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (!isTransient(error)) throw error;
    // To ask again sooner than the server allows would be rude, and to wait for longer would be a stall.
    if (failures > this.#maxRetries || error.retryAfterMs > this.#timeout) {
      const tries = failures > 1 ? `, at the last of ${failures} tries` : "";
      throw fault(String(codeOf(error)), explanationOf(error).reason + tries);
    }
    // The pause is partly random, so that clients that failed together do not come back together.
    const pause =
      Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** (failures - 1)) * (0.5 + Math.random() / 2);
    await delay(Math.max(pause, error.retryAfterMs), signal);
  }
}
