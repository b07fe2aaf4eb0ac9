import { Reader } from "../wire/reader.ts";
import type { UserTypeSource } from "../wire/user-types.ts";
import { MemoryWindow } from "../wire/window.ts";
import { DeviceRange } from "./device-range.ts";

// A view's readers can go to any offset: each has either all of its bytes in its window, or a `DeviceRange`.

/** All that it takes to read a value where it stands, at any later time. */
export interface Place {
  /** A reader of the bytes. Places share it, so it is only theirs from `visit` until the next one. */
  readonly input: Reader;
  readonly offset: number;
  /** What `formatKey` was there. */
  readonly format: number;
  readonly userTypes: UserTypeSource;
  readonly records: readonly Record<string, unknown>[];
  readonly depth: number;
}

/** Where `input` is now. */
export function placeOf(input: Reader): Place {
  const { offset, formatKey: format, userTypes, depth } = input;
  return { input, offset, format, userTypes, records: [...input.records], depth };
}

/** Takes a reader to `place`, as at the start of a value. */
export function visit(place: Place, input: Reader = place.input): Reader {
  return visitAt(place, place.offset, place.format, input);
}

/** Takes a reader to a later offset in the value at `place`. Going by way of its start would empty a device's window. */
export function visitAt(place: Place, offset: number, format: number, input: Reader = place.input): Reader {
  moveTo(input, offset, format);
  input.begin();
  input.userTypes = place.userTypes;
  input.records = place.records.slice();
  input.depth = place.depth;
  return input;
}

/** Takes `input` to an offset and a format, and leaves all else as it is. */
function moveTo(input: Reader, offset: number, format: number): void {
  input.version = format >> 3;
  input.littleEndian = (format & 4) !== 0;
  input.single = (format & 2) !== 0;
  seek(input, offset);
}

export function seek({ window, source }: Reader, offset: number): void {
  const cursor = offset - window.origin;
  if (cursor >= 0 && cursor <= window.limit) window.cursor = cursor;
  else (source as DeviceRange).jump(offset);
}

/** The offset at which the bytes of `input` end. */
export function endOf({ window, source }: Reader): number {
  return source instanceof DeviceRange ? source.end : window.origin + window.limit;
}

/** Another reader, for the bytes of `input` from `start` to `end`. */
export function branch(input: Reader, start: number, end: number): Reader {
  const { window, source } = input;
  let other: Reader;
  if (source instanceof DeviceRange && (start < window.origin || end > window.origin + window.limit)) {
    const range = new DeviceRange(source.device, start, end);
    other = new Reader(range.window, undefined, range);
  } else {
    const bytes = window.bytes.subarray(start - window.origin, end - window.origin);
    // A device's window will hold other bytes later.
    other = new Reader(Object.assign(new MemoryWindow(source ? bytes.slice() : bytes), { origin: start }));
  }
  const { version, littleEndian, single, printable, userTypes, limits, depth, outer } = input;
  const records = [...input.records];
  return Object.assign(other, {
    version,
    littleEndian,
    single,
    printable,
    userTypes,
    limits,
    depth,
    outer,
    records,
  });
}
