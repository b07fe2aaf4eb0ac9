import type { ByteWindow } from "@qio/iodevice";
import { nativeUtf16At } from "./native-utf16.ts";
import type { Reader } from "./reader.ts";
import { MemoryWindow } from "./window.ts";

// Text is any code units: a leading U+FEFF and lone surrogates must survive.

/** Code units per call of `fromCharCode`, well below any runtime's limit on arguments. */
const BATCH = 4096;

/** From this many code units on, a call into the runtime costs less than a loop. */
const NATIVE_READ = 33;

/** An argument list for each short length. Filling one again is twice as fast as making it. */
const shortLists: number[][] = [];

function fromUnits(view: DataView, at: number, length: number, littleEndian: boolean): string {
  if (length <= 64) shortLists[length] ??= Array(length).fill(0);
  const units = shortLists[length] ?? Array<number>(length);
  for (let index = 0; index < length; index++) units[index] = view.getUint16(at + index * 2, littleEndian);
  return String.fromCharCode.apply(null, units);
}

/** The text of `length` code units at the index `at` of a window that holds them. */
export function utf16At(
  input: Reader,
  at: number,
  length: number,
  window: ByteWindow = input.window,
): string {
  const native = length >= NATIVE_READ ? nativeUtf16At(input, window, at, length * 2) : undefined;
  if (native !== undefined) return native;
  let text = "";
  for (let done = 0; done < length; done += BATCH) {
    text += fromUnits(window.view, at + done * 2, Math.min(BATCH, length - done), input.littleEndian);
  }
  return text;
}

/** Reads `length` code units, with no size before them. */
export function readUtf16(input: Reader, length: number): string {
  if (input.printable) return utf16At(input, 0, length, new MemoryWindow(input.readRawData(length * 2)));
  return utf16At(input, input.take(length * 2), length);
}
