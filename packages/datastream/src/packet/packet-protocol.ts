import {
  type IODevice,
  type NodeStream,
  type NodeStreams,
  StreamDevice,
  type WaitOptions,
  type WebStreams,
} from "@qio/iodevice";
import { type Explanation, explanationOf } from "@qio/iodevice/support";
import type { DataStreamOptions } from "../stream/stream-core.ts";
import { DataStreamError } from "../wire/data-stream-error.ts";
import { Status } from "../wire/status.ts";
import { asBytes } from "../wire/window.ts";
import { type Framing, type Header, headerOf } from "./framing.ts";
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

/**
 * Sends and receives whole packets over a stream of bytes, like Qt's QPacketProtocol.
 *
 * @throws A `DataStreamError` if a packet's size is impossible or above `maxPacketSize`, or the stream ends inside one.
 * An `IOError` if the stream fails.
 * @example
 * ```ts
 * import { connect } from "node:net";
 * import { encode } from "@qio/datastream";
 * import { PacketProtocol } from "@qio/datastream/packet";
 * import * as qt from "@qio/datastream/types";
 *
 * using protocol = new PacketProtocol(connect(4000, "127.0.0.1"), { framing: "big-endian" });
 * await protocol.send(encode(qt.QString, "ping"));
 * for await (const packet of protocol) console.log(packet.read(qt.QString));
 * ```
 */
export class PacketProtocol implements AsyncIterable<Packet> {
  readonly #device: Device;
  readonly #header: Header;
  readonly #maxSize: number;
  readonly #format: DataStreamOptions;
  #failure: unknown;

  /** Takes over a Node duplex such as a socket, a pair of web streams, or an open device. */
  constructor(stream: NodeStream | NodeStreams | WebStreams | IODevice, options: PacketProtocolOptions = {}) {
    const { framing = "qt", maxPacketSize = 2 ** 26, ...format } = options;
    this.#header = headerOf(framing);
    if (!(maxPacketSize >= 0))
      throw new TypeError(`Cannot use ${maxPacketSize} as maxPacketSize: it must be 0 or more`);
    // A bad format is reported here, and not when the first packet has been taken from the stream.
    new Packet(format);
    this.#maxSize = maxPacketSize;
    this.#format = format;
    this.#device = "readWindow" in stream ? stream : new StreamDevice(stream);
  }

  /** Queues a packet at once, and settles when it has been passed on. Awaiting that keeps memory bounded. */
  async send(packet: Packet | Uint8Array, options: WaitOptions = {}): Promise<void> {
    options.signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const device = this.#device;
    const payload = payloadOf(packet);
    if (payload.length > Math.min(this.#maxSize, this.#header.capacity)) {
      const message = { action: "send a packet", ...this.#explainExcess(payload.length) };
      throw new DataStreamError(message, { status: Status.SizeLimitExceeded });
    }
    device.write(this.#header.encode(payload.length));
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

  /** Closes the stream, and waits until the peer has all that was sent. Rejects if it may lack some. */
  async end(options: WaitOptions = {}): Promise<void> {
    this.close();
    await this.#device.waitForBytesWritten?.(options);
  }

  /** Closes the stream, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The next packet, `null` at the end, or `undefined` while there is more of it to wait for. */
  #take(): Packet | null | undefined {
    const device = this.#device;
    const window = device.readWindow;
    const { width } = this.#header;
    const size = device.fill(width) ? this.#readSize() : undefined;
    if (size !== undefined && device.fill(width + size)) {
      const start = window.cursor + width;
      window.cursor = start + size;
      return new Packet(window.bytes.slice(start, window.cursor), this.#format);
    }
    if (device.expectsMore && device.waitForReadyRead) return undefined;
    const count = window.limit - window.cursor;
    if (count === 0) return null;
    const part = size === undefined ? `${count} of its ${width} header` : `${count - width} of its ${size}`;
    throw this.#error(Status.ReadPastEnd, { reason: `the stream ended after ${part} bytes` });
  }

  #readSize(): number {
    const { view, bytes, cursor } = this.#device.readWindow;
    const { name, width, overhead, capacity, read } = this.#header;
    const size = read(view, cursor);
    if (size >= 0 && size <= Math.min(this.#maxSize, capacity)) return size;
    const hex = Array.from(bytes.subarray(cursor, cursor + width), (byte) =>
      byte.toString(16).padStart(2, "0"),
    );
    const advice = `check that the peer uses the framing ${name} (its header was ${hex.join(" ")})`;
    if (size < 0) {
      throw this.#error(Status.ReadCorruptData, {
        reason: `a length of ${size + overhead} is impossible`,
        advice,
      });
    }
    const excess = this.#explainExcess(size);
    throw this.#error(Status.SizeLimitExceeded, { ...excess, advice: `${excess.advice}, or ${advice}` });
  }

  #explainExcess(size: number): Explanation {
    const { capacity } = this.#header;
    return this.#maxSize <= capacity
      ? {
          reason: `its ${size} bytes are above maxPacketSize (${this.#maxSize})`,
          advice: "raise that",
          option: "maxPacketSize",
        }
      : {
          reason: `its ${size} bytes are more than the framing can announce (${capacity})`,
          advice: "use smaller packets",
        };
  }

  #error(status: Status, why: Explanation): DataStreamError {
    const { origin, cursor } = this.#device.readWindow;
    const offset = origin + cursor;
    return new DataStreamError(
      { action: `receive the packet at offset ${offset}`, ...why },
      { status, offset },
    );
  }
}

function payloadOf(packet: Packet | Uint8Array): Uint8Array {
  if (typeof packet !== "object" || packet === null || !("squeezedData" in packet))
    return asBytes(packet, "send");
  const { error } = packet;
  if (error === null || packet.device?.isReadable) return packet.borrowData();
  const message = {
    action: "send a packet",
    ...explanationOf(error),
    reason: `it lacks a value that could not be written (${error.path && `in ${error.path}, `}${error.reason})`,
  };
  throw new DataStreamError(message, { status: Status.WriteFailed, cause: error });
}
