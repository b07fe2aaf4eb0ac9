import {
  type IODevice,
  type NodeStream,
  StreamDevice,
  type WaitOptions,
  type WebStreams,
} from "@qio/iodevice";
import type { DataStreamOptions } from "../stream/stream-core.ts";
import { DataStreamError } from "../wire/data-stream-error.ts";
import { checkOption } from "../wire/options.ts";
import { Status } from "../wire/status.ts";
import { asBytes } from "../wire/window.ts";
import { type Framing, HEADER_SIZE, headers } from "./framing.ts";
import { Packet } from "./packet.ts";

/** Settings of a {@link PacketProtocol}. Those of a `DataStream` are given to each packet that it receives. */
export interface PacketProtocolOptions extends DataStreamOptions {
  /** Default: `"qt"`. */
  framing?: Framing | undefined;
  /** The most bytes that a packet may have, without its header. Default: 64 MiB. */
  maxPacketSize?: number | undefined;
}

/** Any device, which has the means to wait if it is over a stream. */
type Device = IODevice & Partial<Pick<StreamDevice, "waitForReadyRead" | "waitForBytesWritten" | "abort">>;

/** Sends and receives whole packets over a stream of bytes, like Qt's QPacketProtocol. */
export class PacketProtocol implements AsyncIterable<Packet> {
  readonly #device: Device;
  readonly #framing: Framing;
  readonly #maxSize: number;
  readonly #format: DataStreamOptions;
  readonly #header = new DataView(new ArrayBuffer(HEADER_SIZE));
  #failure: unknown;

  /** Takes over a Node duplex such as a socket, a pair of web streams, or an open device. */
  constructor(stream: NodeStream | WebStreams | IODevice, options: PacketProtocolOptions = {}) {
    const { framing = "qt", maxPacketSize = 2 ** 26, ...format } = options;
    checkOption("framing", framing, Object.keys(headers));
    if (!(maxPacketSize >= 0))
      throw new TypeError(`Cannot use ${maxPacketSize} as maxPacketSize: it must be 0 or more`);
    // A bad format is reported here, and not when the first packet has been taken from the stream.
    new Packet(format);
    this.#framing = framing;
    this.#maxSize = Math.min(maxPacketSize, headers[framing].capacity);
    this.#format = format;
    this.#device = "readWindow" in stream ? stream : new StreamDevice(stream);
  }

  /** Queues a packet at once, and settles when it has been passed on. Awaiting that keeps memory bounded. */
  async send(packet: Packet | Uint8Array, options: WaitOptions = {}): Promise<void> {
    options.signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const device = this.#device;
    const payload = payloadOf(packet);
    if (payload.length > this.#maxSize) {
      const message = `Cannot send a packet: ${this.#describeExcess(payload.length)}`;
      throw new DataStreamError(message, { status: Status.SizeLimitExceeded });
    }
    headers[this.#framing].write(this.#header, payload.length);
    device.write(new Uint8Array(this.#header.buffer));
    device.write(payload);
    device.flush();
    await device.waitForBytesWritten?.(options);
  }

  /**
   * Waits for the next packet, or gives `null` at a clean end. After a bad header, a cut-off packet or a failure
   * of the stream there is no finding the next one, so the stream is closed and the error stands.
   */
  async receive(options: WaitOptions = {}): Promise<Packet | null> {
    options.signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const device = this.#device;
    try {
      while (device.isOpen) {
        const packet = this.#take();
        if (packet !== undefined) return packet;
        await device.waitForReadyRead?.(options);
      }
    } catch (error) {
      if (options.signal?.aborted && error === options.signal.reason) throw error;
      this.#failure ??= error;
      if (device.abort) device.abort();
      else device.close();
    }
    if (this.#failure) throw this.#failure;
    return null;
  }

  /** The packets as they arrive. Leaving the loop early closes the stream; reaching the end does not. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Packet, void, undefined> {
    let isFinished = false;
    try {
      for (let packet = await this.receive(); packet; packet = await this.receive()) yield packet;
      isFinished = true;
    } finally {
      if (!isFinished) this.close();
    }
  }

  /** Sends what is queued, and closes the stream. A `receive` that is waiting gives `null`. */
  close(): void {
    this.#device.close();
  }

  /** Closes the stream, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The next packet, `null` at the end, or `undefined` while there is more of it to wait for. */
  #take(): Packet | null | undefined {
    const device = this.#device;
    const window = device.readWindow;
    const size = device.fill(HEADER_SIZE) ? this.#readSize() : undefined;
    if (size !== undefined && device.fill(HEADER_SIZE + size)) {
      const start = window.cursor + HEADER_SIZE;
      window.cursor = start + size;
      return new Packet(window.bytes.slice(start, window.cursor), this.#format);
    }
    if (device.expectsMore && device.waitForReadyRead) return undefined;
    const count = window.limit - window.cursor;
    if (count === 0) return null;
    const part =
      size === undefined ? `${count} of its ${HEADER_SIZE} header` : `${count - HEADER_SIZE} of its ${size}`;
    throw this.#error(Status.ReadPastEnd, `the stream ended after ${part} bytes`);
  }

  #readSize(): number {
    const { view, bytes, cursor } = this.#device.readWindow;
    const size = headers[this.#framing].read(view, cursor);
    if (size >= 0 && size <= this.#maxSize) return size;
    const hex = Array.from(bytes.subarray(cursor, cursor + HEADER_SIZE), (byte) =>
      byte.toString(16).padStart(2, "0"),
    );
    const advice = `check that the peer uses the framing "${this.#framing}" (its header was ${hex.join(" ")})`;
    throw size < 0
      ? this.#error(Status.ReadCorruptData, `a length of ${size + HEADER_SIZE} is impossible; ${advice}`)
      : this.#error(Status.SizeLimitExceeded, `${this.#describeExcess(size)}, or ${advice}`);
  }

  #describeExcess(size: number): string {
    return `its ${size} bytes are above maxPacketSize (${this.#maxSize}); raise that`;
  }

  #error(status: Status, cause: string): DataStreamError {
    const { origin, cursor } = this.#device.readWindow;
    const offset = origin + cursor;
    return new DataStreamError(`Cannot receive the packet at offset ${offset}: ${cause}`, { status, offset });
  }
}

function payloadOf(packet: Packet | Uint8Array): Uint8Array {
  if (typeof packet !== "object" || packet === null || !("squeezedData" in packet))
    return asBytes(packet, "send");
  const { error } = packet;
  if (error === null || packet.device?.isReadable) return packet.borrowData();
  const message = `Cannot send a packet: it lacks a value that could not be written (${error.message})`;
  throw new DataStreamError(message, { status: Status.WriteFailed, cause: error });
}
