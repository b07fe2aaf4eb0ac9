import { OpenMode } from "@qio/iodevice";
import type { Codec } from "../codec/codec.ts";
import { shapeOf } from "../codec/shape.ts";
import { refuseUnknownFields } from "../codec/unknown-fields.ts";
import { zeroValue } from "../codec/zero-value.ts";
import type { Writer } from "../wire/writer.ts";
import { listWriter } from "./list-writer.ts";
import { StreamCore } from "./stream-core.ts";
import { ItemIterator } from "./streamed-list.ts";

/** The part of {@link DataStream} that reads and writes with codecs. */
export abstract class ValueStream extends StreamCore {
  /** How many calls of `read` and `write` are open. A codec may make some of its own. */
  #calls = 0;

  /** Reads a value of any type. */
  read<Value>(codec: Codec<Value, never>): Value {
    const { input } = this;
    const { version } = input;
    if (this.#calls++ === 0) input.begin();
    try {
      if (this.failure !== undefined) throw this.failure;
      const value = codec.read(input);
      if (input.version !== version) this.version = input.version;
      return value;
    } catch (thrown) {
      this.version = version;
      this.fail(input, thrown, codec.name);
      return zeroValue(shapeOf(codec)) as Value;
    } finally {
      this.#calls--;
    }
  }

  /** Writes a value of any type. If it does not fit, as much of it as is still buffered is taken back. */
  write<Input>(codec: Codec<unknown, Input>, value: NoInfer<Input>): void {
    this.writeWith(codec.name, value, (output, value) => {
      const { window, version } = output;
      if (window.cursor === window.limit) output.reserve(0);
      const start = output.offset;
      if (this.#calls++ === 0) output.begin();
      try {
        if (output.refusesUnknownFields) refuseUnknownFields(output, codec, value);
        codec.write(output, value);
        if (output.version !== version) this.version = output.version;
      } catch (thrown) {
        const fault = output.within(thrown);
        this.version = version;
        window.cursor = Math.max(0, start - window.origin);
        throw fault;
      } finally {
        this.#calls--;
      }
    });
  }

  /**
   * Reads a `QList<item>` one item at a time, so that a list of any length takes constant memory. Nothing is read
   * until the loop asks for it, and leaving the loop leaves the stream after the last item that it was given. The
   * limits hold for each item.
   *
   * @throws A `DataStreamError` whose path starts with the item's index. Without `throwOnError`, the loop ends there.
   * @example
   * ```ts
   * import { DataStream, encode } from "@qio/datastream";
   * import { QString, QStringList } from "@qio/datastream/types";
   *
   * const stream = new DataStream(encode(QStringList, ["north", "south"]));
   * for (const name of stream.readItems(QString)) console.log(name);
   * ```
   */
  readItems<Value>(item: Codec<Value, never>): IterableIterator<Value> {
    return new ItemIterator(this, item);
  }

  /**
   * Writes a `QList<item>` from any iterable, one item at a time, and gives the number of items.
   *
   * A list starts with its count. That is `count` if it is given, or the length of an array or the size of a `Set`.
   * Otherwise it is filled in afterwards. A socket or a file in `Append` mode cannot go back for that, so there the
   * bytes wait in memory until the last item.
   *
   * @throws A `DataStreamError` if an item does not fit or there are not `count` of them, and whatever `items` throws.
   * Either leaves the list unfinished and the stream failed.
   * @example
   * ```ts
   * import { DataStream } from "@qio/datastream";
   * import { qint32 } from "@qio/datastream/types";
   * import { BufferDevice, OpenMode } from "@qio/iodevice";
   *
   * function* squares() {
   *   for (let n = 0; n < 1000; n++) yield n * n;
   * }
   * const device = new BufferDevice();
   * device.open(OpenMode.WriteOnly);
   * new DataStream(device).writeItems(qint32, squares());
   * ```
   */
  writeItems<Input>(item: Codec<unknown, Input>, items: Iterable<NoInfer<Input>>, count?: number): number {
    const list = listWriter(item, this.device, this.printable, count ?? knownCount(items));
    const values = items[Symbol.iterator]();
    this.write(list.start, undefined);
    try {
      if (this.failure === undefined) {
        for (const value of { [Symbol.iterator]: () => values }) {
          this.write(list.item, value);
          if (this.failure !== undefined) break;
        }
      }
    } catch (error) {
      // The device has to learn that the list is unfinished, but the caller wants the iterable's own error.
      if (this.failure === undefined) this.record(this.output, error, list.item.name);
      throw error;
    }
    this.write(list.end, undefined);
    return this.failure === undefined ? list.written : 0;
  }

  /** @internal Runs `write` unless the stream has failed, and records its failure as that of a `type`. */
  protected writeWith<Value>(
    type: string,
    value: Value,
    write: (output: Writer, value: Value) => void,
  ): void {
    try {
      if (this.failure !== undefined) throw this.failure;
      write(this.output, value);
      const { device } = this;
      if (device !== null && device.openMode & OpenMode.Unbuffered) device.flush();
    } catch (thrown) {
      this.fail(this.output, thrown, type);
    }
  }
}

function knownCount(items: Iterable<unknown>): number | undefined {
  if (items instanceof Set || items instanceof Map) return items.size;
  return Array.isArray(items) || ArrayBuffer.isView(items) ? (items as unknown[]).length : undefined;
}
