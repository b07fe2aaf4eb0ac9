import type { ByteWindow } from "@qio/iodevice";
import { putNativeUtf16 } from "./native-utf16.ts";
import { MemoryWindow } from "./window.ts";
import type { Writer } from "./writer.ts";

/** From this many code units on, a call into the runtime costs less than a loop. */
const NATIVE_WRITE = 32;

/** V8 has many kinds of string. Once it had seen five here, it would look this method up anew for each character. */
const { charCodeAt } = String.prototype;

/** Puts the code units of `text` at the index `at` of a window that has room for them. */
export function putUtf16(window: ByteWindow, at: number, text: string, littleEndian: boolean): void {
  const { length } = text;
  if (length >= NATIVE_WRITE && putNativeUtf16(window.bytes, at, text, littleEndian)) return;
  // Two units at a time, since each store has its own bounds check.
  const { view } = window;
  const first = littleEndian ? 0 : 16;
  const second = 16 - first;
  for (let index = 1; index < length; index += 2) {
    view.setInt32(
      at + index * 2 - 2,
      (charCodeAt.call(text, index - 1) << first) | (charCodeAt.call(text, index) << second),
      littleEndian,
    );
  }
  if (length & 1) view.setUint16(at + length * 2 - 2, charCodeAt.call(text, length - 1), littleEndian);
}

/** Writes the size of `text` and its code units. */
export function writeSizedUtf16(output: Writer, text: string): void {
  const { littleEndian } = output;
  output.writeCount(text.length * 2);
  if (output.printable) {
    const window = new MemoryWindow(new Uint8Array(text.length * 2));
    putUtf16(window, 0, text, littleEndian);
    output.writeRawData(window.bytes);
    return;
  }
  for (let done = 0; done < text.length; ) {
    const count = output.stretch(text.length - done, 2);
    putUtf16(output.window, output.take(count * 2), text.slice(done, done + count), littleEndian);
    done += count;
  }
}
