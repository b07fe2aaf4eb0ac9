import { type IODevice, OpenMode } from "@qio/iodevice";
import type { Codec } from "../codec/codec.ts";
import { refuseUnknownFields } from "../codec/unknown-fields.ts";
import { MemorySink } from "../wire/memory-sink.ts";
import { Status } from "../wire/status.ts";
import type { Writer } from "../wire/writer.ts";

/** The three steps of writing a list item by item. They are codecs, so that a stream treats each as any value. */
export interface ListWriter<Input> {
  readonly start: Codec<unknown, undefined>;
  readonly item: Codec<unknown, Input>;
  readonly end: Codec<unknown, undefined>;
  /** How many items have been written. */
  written: number;
}

/** One way to get the count in front of the items. */
interface Counting {
  start(output: Writer): void;
  /** Gives the writer that takes the item at `index`. */
  writerFor(output: Writer, index: number): Writer;
  end(output: Writer, written: number): void;
}

export function listWriter<Input>(
  item: Codec<unknown, Input>,
  device: IODevice | null,
  printable: boolean,
  count: number | undefined,
): ListWriter<Input> {
  if (count !== undefined && !(Number.isSafeInteger(count) && count >= 0)) {
    throw new TypeError(`Cannot write ${count} items: a count must be a whole number, 0 or more`);
  }
  const canGoBack = device && !device.isSequential && !(device.openMode & OpenMode.Append) && !printable;
  const counting = count !== undefined ? announced(count) : canGoBack ? filledIn(device) : gathered();
  const step = <Value>(write: (output: Writer, value: Value) => void): Codec<unknown, Value> => ({
    name: `QList<${item.name}>`,
    read() {},
    write,
  });
  const list: ListWriter<Input> = {
    written: 0,
    start: step((output) => counting.start(output)),
    item: step((output, value) => {
      const writer = counting.writerFor(output, list.written);
      try {
        if (output.refusesUnknownFields) refuseUnknownFields(writer, item, value);
        item.write(writer, value);
      } catch (thrown) {
        throw writer.within(thrown, list.written);
      }
      list.written++;
    }),
    end: step((output) => counting.end(output, list.written)),
  };
  return list;
}

function announced(count: number): Counting {
  return {
    start: (output) => output.writeCount(count),
    writerFor: (output, index) =>
      index < count ? output : output.fail(`its count is ${count}, but it has more items`),
    end(output, written) {
      if (written < count) output.fail(`its count is ${count}, but it ends after ${written}`);
    },
  };
}

function filledIn(device: IODevice): Counting {
  let start = 0;
  return {
    start(output) {
      start = output.offset;
      // No list can have this count, so one that is never finished does not pass for a shorter one.
      output.writeUint32(0xffffffff);
    },
    writerFor: (output) => output,
    end(output, written) {
      if (written >= 0xfffffffe)
        output.fail(`a count of ${written} must be given in advance`, Status.SizeLimitExceeded);
      const end = output.offset;
      device.seek(start);
      output.writeUint32(written);
      device.seek(end);
    },
  };
}

function gathered(): Counting {
  let sink: MemorySink;
  return {
    start(output) {
      sink = MemorySink.take(output.format);
    },
    writerFor: () => sink.output,
    end(output, written) {
      output.writeCount(written);
      // In printable mode, the bytes have been escaped already.
      const { printable } = output;
      output.printable = false;
      try {
        output.writeRawData(sink.finish());
      } finally {
        output.printable = printable;
      }
    },
  };
}
