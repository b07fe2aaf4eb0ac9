import { DataStream } from "../stream/data-stream.ts";
import type { DataStreamOptions } from "../stream/stream-core.ts";
import { asBytes } from "../wire/window.ts";
import { PacketBuffer } from "./packet-buffer.ts";

/**
 * A {@link DataStream} over a buffer of its own, for one message, like Qt's QPacket.
 *
 * @throws A `DataStreamError`, as any stream does, and also on reading a write-only packet or writing to a read-only
 * one.
 * @example
 * ```ts
 * import { Packet } from "@qio/datastream/packet";
 * import * as qt from "@qio/datastream/types";
 *
 * const packet = new Packet();
 * packet.write(qt.QString, "ping");
 * console.log(new Packet(packet.data).read(qt.QString)); // ping
 * ```
 */
export class Packet extends DataStream {
  readonly #buffer: PacketBuffer;

  /** Makes an empty packet, which is write-only. */
  constructor(options?: DataStreamOptions);
  /** Makes a read-only packet of `bytes`, without copying them. */
  constructor(bytes: Uint8Array, options?: DataStreamOptions);
  constructor(first?: Uint8Array | DataStreamOptions, options?: DataStreamOptions) {
    const buffer = new PacketBuffer(isOptions(first) ? undefined : asBytes(first, "make a packet of"));
    super(buffer, (isOptions(first) ? first : undefined) ?? options);
    this.#buffer = buffer;
  }

  /** The whole message, without a copy. Later writes and `clear` leave these bytes as they are. */
  get data(): Uint8Array {
    return this.#buffer.share();
  }

  /** A copy of the message that holds on to no spare capacity. */
  squeezedData(): Uint8Array {
    return this.#buffer.borrow().slice();
  }

  /** Empties the packet and clears its status. Its capacity is kept for the next message. */
  clear(): void {
    this.#buffer.clear();
    this.resetStatus();
  }

  /** @internal The message, for a caller that is done with it before the next write. */
  borrowData(): Uint8Array {
    return this.#buffer.borrow();
  }
}

function isOptions(value: unknown): value is DataStreamOptions | undefined {
  return value === undefined || Object.prototype.toString.call(value) === "[object Object]";
}
