import type { DeviceOptions } from "../device-core.ts";
import { IODevice } from "../io-device.ts";
import type { IOError } from "../io-error.ts";
import { OpenMode } from "../open-mode.ts";
import { ChunkQueue } from "./chunk-queue.ts";
import { Closing } from "./closing.ts";
import type { NodeStream, NodeStreams } from "./node-transport.ts";
import { openTransport } from "./open-transport.ts";
import { Outbox } from "./outbox.ts";
import { readChunk } from "./pipe.ts";
import { chunkToBytes, type Transport } from "./transport.ts";
import { Waiters, type WaitOptions } from "./waiting.ts";
import type { WebStreams } from "./web-transport.ts";

/** Settings of a device over a stream. */
export interface StreamDeviceOptions extends DeviceOptions {
  /** How many bytes may arrive unasked for before the stream is paused. Default: 65,536. */
  highWaterMark?: number | undefined;
  /** How many milliseconds `close` waits for a peer that takes nothing more, before it gives up. Default: 30,000. */
  closeTimeout?: number | undefined;
}

/**
 * About how many bytes a peer's operating system accepts before the peer reads any. If more than this was sent,
 * releasing the stream early could lose some of it.
 */
const RECEIVE_BUFFER = 65_536;

/**
 * A sequential device over a Node stream or web streams, like Qt's sockets. It is open from the start. Reads give what
 * has arrived, writes are queued and go out on their own, and only the async methods wait.
 *
 * @example
 * ```ts
 * import { StreamDevice } from "@qio/iodevice";
 *
 * using device = new StreamDevice({ readable: new Blob(["one\ntwo\n"]).stream() });
 * while (await device.waitForReadyRead()) {
 *   while (device.canReadLine()) console.log(device.readLine());
 * }
 * ```
 * @throws Once the stream has failed, reads and writes throw an `IOError`, and the waits reject with it.
 */
export class StreamDevice extends IODevice implements AsyncIterable<Uint8Array> {
  readonly #transport: Transport;
  readonly #highWaterMark: number;
  readonly #closeTimeout: number;
  #closing: Closing | undefined;

  readonly #arrived = new ChunkQueue();
  readonly #readers = new Waiters();
  #isReceiving = false;
  #hasEnded = false;
  #readFailure: IOError | undefined;
  /** Whether a read has found too few bytes since the last ones arrived. If so, a wait must wait for new ones. */
  #isStarved = false;
  /** How many bytes had arrived, and how many had been read, when `waitForReadyRead` last gave `true`. */
  #reported = 0;
  #received = 0;

  readonly #writers = new Waiters();
  #isFlushDue = false;
  readonly #outbox: Outbox;
  #ending: Promise<void> | undefined;
  #hasSentAll = false;
  /** A failure while closing. After one, the peer may lack even bytes that the stream had accepted. */
  #lateFailure: IOError | undefined;
  #writeFailure: IOError | undefined;

  /** Takes `stream` over: from here on, only the device may read, write or close it. */
  constructor(stream: NodeStream | NodeStreams | WebStreams, options: StreamDeviceOptions = {}) {
    super(options);
    const { highWaterMark = 65_536, closeTimeout = 30_000 } = options;
    for (const [name, value] of Object.entries({ highWaterMark, closeTimeout })) {
      if (!(value >= 0)) throw new RangeError(`Cannot use ${value} as ${name}: it must be 0 or more`);
    }
    const transport = openTransport(stream);
    this.#transport = transport;
    this.#highWaterMark = highWaterMark;
    this.#closeTimeout = closeTimeout;
    this.#outbox = new Outbox(transport, {
      onProgress: () => {
        this.#closing?.noteProgress();
        this.#writers.wake();
      },
      onFailure: (cause) => this.#failWriting(cause),
    });
    this.open((transport.read ? OpenMode.ReadOnly : 0) | (transport.write ? OpenMode.WriteOnly : 0));
    this.#receive();
  }

  override get isSequential(): boolean {
    return true;
  }

  /** Whether the stream has yet to end cleanly. A failure is no end, so what it cut off never passes for whole. */
  override get expectsMore(): boolean {
    return this.isReadable && !this.#hasEnded;
  }

  override get bytesToWrite(): number {
    return super.bytesToWrite + (this.#writeFailure ? 0 : this.#outbox.accepted - this.#outbox.passedOn);
  }

  /**
   * Waits until there is reason to read again, and gives `true`; or `false` once no more can arrive. It takes in
   * more even above the high-water mark, so a message may be of any size. Rejects if the stream has failed.
   */
  async waitForReadyRead({ signal }: WaitOptions = {}): Promise<boolean> {
    signal?.throwIfAborted();
    if (this.isOpen) this.requireMode(OpenMode.ReadOnly, "ReadError", "read from");
    const received = this.#received;
    while (this.isOpen) {
      const progress = this.#received + this.readWindow.origin + this.readWindow.cursor;
      const isNews = this.#received > received || (progress !== this.#reported && !this.#isStarved);
      if (isNews && this.bytesAvailable > 0) {
        this.#reported = progress;
        return true;
      }
      if (this.#readFailure) throw this.#readFailure;
      if (this.#hasEnded) break;
      const change = this.#readers.wait(signal);
      this.#receive();
      await change;
    }
    return false;
  }

  /**
   * Waits until all that was written before the call has been passed on. After `close`, it also waits for the peer to
   * close its side or fall silent. Rejects if the stream has failed, or the peer did not take everything in time.
   */
  async waitForBytesWritten({ signal }: WaitOptions = {}): Promise<void> {
    signal?.throwIfAborted();
    this.flush();
    const target = this.#outbox.accepted;
    while (this.#outbox.passedOn < target || (target > 0 && this.#closing?.isSettled === false)) {
      if (this.#writeFailure) throw this.#writeFailure;
      this.#closing?.keepProcessAlive();
      await this.#writers.wait(signal);
    }
    if (this.#lateFailure) throw this.#lateFailure;
  }

  /** Sends what was written, and then tells the peer that no more will come. Reading goes on. */
  async closeWriteChannel(): Promise<void> {
    this.flush();
    await this.#end();
    if (this.#writeFailure) throw this.#writeFailure;
  }

  /** Closes the device and the stream at once, dropping what has not been sent. `close` sends it first. */
  abort(): void {
    if (this.bytesToWrite > 0) {
      this.#writeFailure ??= this.fail("AbortError", "write to", "it was aborted", "ECANCELED");
    }
    this.#ending ??= Promise.resolve();
    this.closeWithoutFlush();
    this.#closing?.finish();
  }

  /** The bytes as they arrive. Leaving the loop early closes the device; reaching the end does not. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void, undefined> {
    let isFinished = false;
    try {
      while (this.isOpen) {
        const chunk = await readChunk(this, {});
        if (!chunk) break;
        yield chunk;
      }
      isFinished = true;
    } finally {
      if (!isFinished && (this.#readFailure || this.#writeFailure)) this.abort();
      else if (!isFinished) this.close();
    }
  }

  /**
   * A flush leaves no room in the write buffer, so the first write after it calls this, which schedules the next flush.
   */
  override reserve(count: number): void {
    this.#requireWriteChannel();
    super.reserve(count);
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    queueMicrotask(() => {
      this.#isFlushDue = false;
      try {
        this.flush();
      } catch {
        // Only a failure that is already recorded gets here, and the next write or wait throws it.
      }
    });
  }

  protected override openData(mode: OpenMode): OpenMode {
    if (this.#closing) throw this.fail("OpenError", "open", "its stream has been closed", "EBADF");
    return mode;
  }

  protected override closeData(): void {
    this.#closing = new Closing(this.#closeTimeout, {
      onSettled: () => this.#writers.wake(),
      onTimeout: () => {
        const reason = `the peer had not taken everything and closed its side after ${this.#closeTimeout} ms`;
        this.#failClosing(this.fail("TimeOutError", "finish writing to", reason, "ETIMEDOUT"));
      },
      onRelease: () => {
        this.#outbox.drop();
        this.#transport.destroy();
      },
    });
    this.#arrived.clear();
    this.#readers.wake();
    this.#receive();
    this.#end().then(() => this.#continueClosing());
  }

  protected override dataSize(): number {
    return this.#arrived.size;
  }

  protected override readData(target: Uint8Array): number {
    const count = this.#arrived.shiftInto(target);
    this.#isStarved = count === 0;
    this.#receive();
    return count;
  }

  protected override writeData(source: Uint8Array): number {
    this.#requireWriteChannel();
    this.#outbox.put(source);
    return source.length;
  }

  #requireWriteChannel(): void {
    if (this.#writeFailure) throw this.#writeFailure;
    if (this.#ending && this.isOpen) {
      throw this.fail("WriteError", "write to", "its write channel is closed", "EPIPE");
    }
  }

  #failWriting(cause: unknown): void {
    this.#writeFailure ??= this.fail("WriteError", "write to", cause);
    this.#outbox.drop();
    this.#writers.wake();
  }

  #failClosing(error: IOError): void {
    if (this.#outbox.accepted > 0) this.#lateFailure ??= error;
    this.#writeFailure ??= error;
  }

  /** Lets go of a closed device's stream, unless the peer could still lose something by that. */
  #continueClosing(): void {
    if (!this.#closing || !this.#hasSentAll) return;
    const isAtRisk = this.#outbox.accepted > (this.#transport.isConnection ? 0 : RECEIVE_BUFFER);
    if (isAtRisk && this.#isReceiving && !this.#writeFailure) this.#closing.awaitPeer();
    else this.#closing.finish();
  }

  #end(): Promise<void> {
    this.#ending ??= this.#outbox.end().then(() => {
      this.#hasSentAll = true;
    });
    return this.#ending;
  }

  /** Takes chunks from the stream for as long as there is room for them, or someone waits. Never rejects. */
  async #receive(): Promise<void> {
    const { read } = this.#transport;
    if (!read || this.#isReceiving || this.#readFailure) return;
    this.#isReceiving = true;
    try {
      while (!this.#hasEnded && this.#wantsMore) {
        const { done, value } = await read();
        if (done) this.#hasEnded = true;
        else if (this.isOpen) this.#accept(chunkToBytes(value));
        else await this.#closing?.noteArrival();
        this.#readers.wake();
      }
    } catch (cause) {
      if (this.isOpen) this.#readFailure = this.fail("ReadError", "read from", cause);
      else if (!this.#closing?.isFinished)
        this.#failClosing(this.fail("WriteError", "finish writing to", cause));
      this.#readers.wake();
    }
    this.#isReceiving = false;
    this.#continueClosing();
  }

  /** A closing device goes on reading, since a peer whose answers are not taken stops reading in its turn. */
  get #wantsMore(): boolean {
    if (this.#closing) return !this.#closing.isFinished;
    return this.#arrived.size < this.#highWaterMark || !this.#readers.isEmpty;
  }

  #accept(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.#arrived.push(bytes);
    this.#received += bytes.length;
    this.#isStarved = false;
  }
}
