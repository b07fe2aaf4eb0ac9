import type { ByteWindow } from "@qio/iodevice";
import type { Reader } from "../wire/reader.ts";
import { noWindow } from "../wire/window.ts";
import type { Writer } from "../wire/writer.ts";

/**
 * The fast path of a stream's single numbers: all that they depend on, folded into one bounds check. While the
 * stream has failed or is printable the windows here are empty, so that every call takes the checked way.
 */
export class Direct {
  reading: ByteWindow = noWindow;
  writing: ByteWindow = noWindow;
  littleEndian = false;
  /** Whether a `double` takes 8 bytes. */
  wide = true;

  /** Follows a change of the stream's device, format or status. */
  update(input: Reader, output: Writer, hasFailed: boolean): void {
    const isShut = hasFailed || input.printable;
    this.reading = isShut ? noWindow : input.window;
    this.writing = isShut ? noWindow : output.window;
    this.littleEndian = input.littleEndian;
    this.wide = input.isWide(true);
  }
}

/** Moves past `size` bytes and gives the index of the first, or gives -1 if the window lacks them. */
export function claim(window: ByteWindow, size: number): number {
  const at = window.cursor;
  if (at + size > window.limit) return -1;
  window.cursor = at + size;
  return at;
}
