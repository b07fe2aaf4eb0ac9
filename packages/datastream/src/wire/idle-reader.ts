import type { FormatOptions } from "./options.ts";
import { Reader } from "./reader.ts";
import { MemoryWindow } from "./window.ts";

// The fast path of `decode` on small messages, where making a reader and a `DataView` would take as long as the
// reading. One reader is kept between calls, and small input is copied under a view that it already has.

const small = new MemoryWindow(new Uint8Array(512));
const resident = new Reader(small);
let isIdle = true;

/** A reader of `bytes`. Hand it to `releaseReader` afterwards. */
export function takeReader(bytes: Uint8Array, options: FormatOptions): Reader {
  // A codec may call `decode` itself.
  if (!isIdle || bytes.length > small.bytes.length) return new Reader(new MemoryWindow(bytes), options);
  small.bytes.set(bytes);
  small.limit = bytes.length;
  small.cursor = 0;
  small.revision++;
  resident.configure(options);
  resident.begin();
  isIdle = false;
  return resident;
}

export function releaseReader(input: Reader): void {
  if (input === resident) isIdle = true;
}
