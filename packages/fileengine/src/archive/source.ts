import type { IODevice } from "@qio/iodevice";
import type { AsyncReader } from "../async/async-file-system.ts";
import { fault } from "../async/faults.ts";
import { corrupt } from "./fault.ts";

/** Bytes that can be read in any order: a whole archive, a part of one, or an inflated entry. */
export interface Source {
  readonly size: number;
  /** Gives exactly this range, which the caller has checked. It may be a view, and must not be changed. */
  read(offset: number, length: number): Uint8Array;
}

/** The source for what a user hands to an archive's constructor. */
export function sourceOf(input: Uint8Array | ArrayBuffer | IODevice): Source {
  if (ArrayBuffer.isView(input)) {
    return bytesSource(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  }
  if (typeof input === "object" && input !== null) {
    if ("byteLength" in input) return bytesSource(new Uint8Array(input));
    if ("readAll" in input) return deviceSource(input);
  }
  const advice = "for a file, try File.open(path), or ZipFileSystem.open with an AsyncFile";
  throw fault("EINVAL", { reason: "it must be given as bytes or a device", advice });
}

/** A source over `bytes`, which are not copied. */
export function bytesSource(bytes: Uint8Array): Source {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** An async reader over a source, which gives copies. */
export function readerOf(source: Source): AsyncReader {
  return {
    size: source.size,
    async *read(position, length) {
      for (const chunk of chunksOf(partOf(source, position, length, "its data"), 2 ** 19))
        yield chunk.slice();
    },
  };
}

/** A range of a source, named `what` in the error if the source does not have it. Nothing is read yet. */
export function partOf(source: Source, start: number, size: number, what: string): Source {
  if (!(start >= 0 && size >= 0 && start + size <= source.size)) {
    throw corrupt(`${what} is cut off or out of place`);
  }
  return { size, read: (offset, length) => source.read(start + offset, length) };
}

/** Reads a range that the archive itself has stated, to pick fields from. */
export function recordAt(source: Source, start: number, size: number, what: string): DataView {
  const bytes = partOf(source, start, size, what).read(0, size);
  return new DataView(bytes.buffer, bytes.byteOffset, size);
}

/** A range of a record's bytes. */
export function bytesIn(record: DataView, start: number, length: number): Uint8Array {
  return new Uint8Array(record.buffer, record.byteOffset + start, length);
}

/** Reads a whole source in pieces of at most `size` bytes. */
export function* chunksOf(source: Source, size: number): Generator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += size) {
    yield source.read(offset, Math.min(size, source.size - offset));
  }
}

/** Entries up to this size are read whole on opening, so that they no longer need the archive's device. */
const MAX_HELD_BYTES = 2 ** 24;

/** Makes the source of an entry that is not compressed stand on its own, unless it is large. */
export function holdIfSmall(source: Source): Source {
  return source.size <= MAX_HELD_BYTES ? bytesSource(source.read(0, source.size)) : source;
}

function deviceSource(device: IODevice): Source {
  if (!device.isReadable) throw fault("EBADF", "its device is not open for reading. Open it first");
  if (device.isTextModeEnabled) throw fault("EINVAL", "its device is in text mode, which drops bytes");
  if (device.isSequential) return bytesSource(device.readAll());
  return {
    size: device.size,
    read(offset, length) {
      if (!device.isReadable) throw fault("EBADF", "the archive's device has been closed");
      const bytes = new Uint8Array(length);
      device.seek(offset);
      if (device.readInto(bytes) < length) throw fault("EIO", "the archive has shrunk since it was opened");
      return bytes;
    },
  };
}
