import { Countdown } from "./countdown.ts";

/** How long a peer that keeps its own side open must be silent before it is taken to have all that it was sent. */
const QUIET_MILLISECONDS = 2000;

/** Is told how a close ends. */
export interface ClosingEvents {
  /** There is nothing more to wait for, though the stream may be kept a while longer. */
  onSettled(): void;
  /** The time is up, and the peer may lack some of the bytes. */
  onTimeout(): void;
  /** The stream can be let go. */
  onRelease(): void;
}

/**
 * The time between a device's `close` and the release of its stream.
 *
 * Bytes that the system has taken are not yet delivered. If a socket is let go while its peer is still sending, the
 * system answers with a reset, and both ends drop what they hold. So the device ends only its writing side, throws
 * away what arrives, and keeps the stream until the peer has ended its side too.
 */
export class Closing {
  /** Whether the outcome is known. */
  isSettled = false;
  /** Whether the stream has been let go. */
  isFinished = false;
  readonly #events: ClosingEvents;
  readonly #deadline: Countdown;
  readonly #quiet: Countdown;
  #arrivals = 0;

  constructor(timeout: number, events: ClosingEvents) {
    this.#events = events;
    this.#quiet = new Countdown(QUIET_MILLISECONDS, () => this.#settle());
    this.#deadline = new Countdown(timeout, () => {
      if (!this.isSettled) events.onTimeout();
      this.finish();
    });
    this.#deadline.start();
  }

  /** The stream has passed more on, so the peer gets the whole time again. */
  noteProgress(): void {
    this.#deadline.renew();
  }

  /**
   * Notes that the peer has sent something. It pauses because a stream that always has another chunk ready would keep
   * the timers from ever running.
   */
  async noteArrival(): Promise<void> {
    this.#quiet.renew();
    if (++this.#arrivals % 64 === 0) await new Promise((resolve) => setTimeout(resolve));
  }

  /** The stream has passed everything on, and only the peer's end is left to wait for. */
  awaitPeer(): void {
    if (!this.isFinished) this.#quiet.start();
  }

  keepProcessAlive(): void {
    if (!this.isSettled) this.#deadline.keepProcessAlive();
  }

  finish(): void {
    if (this.isFinished) return;
    this.isFinished = true;
    this.#deadline.stop();
    this.#quiet.stop();
    this.#events.onRelease();
    this.#settle();
  }

  #settle(): void {
    this.isSettled = true;
    this.#events.onSettled();
  }
}
