import type { Transport } from "./transport.ts";

/**
 * A stream says nothing until it has passed on a whole write, and a Node stream joins the writes that wait in it. So
 * it gets no more than this at a time, and a slow peer can be told from one that has stopped reading.
 */
const PIECE_SIZE = 262_144;

/** Is told when writes succeed or fail. */
export interface OutboxEvents {
  onProgress(): void;
  onFailure(cause: unknown): void;
}

/** The bytes that a device has written, on their way into its stream. */
export class Outbox {
  /** How many bytes have been put in. */
  accepted = 0;
  /** How many of those the stream has passed on. */
  passedOn = 0;
  readonly #transport: Transport;
  readonly #events: OutboxEvents;
  #handedOver = 0;
  /** Two stacks make a queue: pieces go onto `#newer`, and come off `#older`, which is in reverse order. */
  #newer: Uint8Array[] = [];
  #older: Uint8Array[] = [];
  #whenEmpty: (() => void) | undefined;

  constructor(transport: Transport, events: OutboxEvents) {
    this.#transport = transport;
    this.#events = events;
  }

  /** Queues a copy of `bytes`. */
  put(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += PIECE_SIZE) {
      this.#newer.push(new Uint8Array(bytes.subarray(at, at + PIECE_SIZE)));
    }
    this.accepted += bytes.length;
    this.#handOver();
  }

  /** Ends the stream's writing side after all that is queued. Call it only once. It does not reject. */
  async end(): Promise<void> {
    if (this.#handedOver < this.accepted) {
      await new Promise<void>((resolve) => {
        this.#whenEmpty = resolve;
      });
    }
    await this.#transport.end().catch(this.#events.onFailure);
  }

  /** Forgets what the stream has not been given. */
  drop(): void {
    this.#newer = [];
    this.#older = [];
    this.#handedOver = this.accepted;
    this.#whenEmpty?.();
  }

  #handOver(): void {
    while (this.#handedOver < this.accepted && this.#handedOver - this.passedOn <= PIECE_SIZE) {
      if (this.#older.length === 0) [this.#older, this.#newer] = [this.#newer.reverse(), []];
      const piece = this.#older.pop() as Uint8Array;
      const { length } = piece;
      this.#handedOver += length;
      this.#transport.write?.(piece).then(() => {
        this.passedOn += length;
        this.#handOver();
        this.#events.onProgress();
      }, this.#events.onFailure);
    }
    if (this.#handedOver === this.accepted) this.#whenEmpty?.();
  }
}
