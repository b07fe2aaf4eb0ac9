import type { Reader } from "./reader.ts";
import { MemoryWindow } from "./window.ts";
import type { Writer } from "./writer.ts";

/** Code units per call of `fromCharCode`, well below any engine's limit on arguments. */
const BATCH = 4096;

/** An argument list for each short length. Filling one again is twice as fast as making it. */
const shortLists: number[][] = Array.from({ length: 65 }, (_, length) => Array.from({ length }, () => 0));

/** Builds the string from its code units, since `TextDecoder` drops a leading BOM and mends lone surrogates. */
function fromUnits(view: DataView, at: number, length: number, littleEndian: boolean): string {
  const units = length < shortLists.length ? shortLists[length] : new Array<number>(length);
  for (let index = 0; index < length; index++) units[index] = view.getUint16(at + index * 2, littleEndian);
  return String.fromCharCode.apply(null, units);
}

/** Reads `length` code units, with no size before them. */
export function readUtf16(input: Reader, length: number): string {
  let window = input.window;
  let at = 0;
  if (input.printable) window = new MemoryWindow(input.readRawData(length * 2));
  else at = input.take(length * 2);
  if (length <= BATCH) return fromUnits(window.view, at, length, input.littleEndian);
  let text = "";
  for (let done = 0; done < length; done += BATCH) {
    text += fromUnits(window.view, at + done * 2, Math.min(BATCH, length - done), input.littleEndian);
  }
  return text;
}

/** Writes the size of `text` and its code units. The usual string fits the window, and takes one check for both. */
export function writeSizedUtf16(output: Writer, text: string): void {
  const { window, littleEndian } = output;
  const { length } = text;
  const { view, cursor } = window;
  if (output.printable || cursor + 4 + length * 2 > window.limit) {
    output.writeCount(length * 2);
    writeUnits(output, text);
    return;
  }
  view.setUint32(cursor, length * 2, littleEndian);
  for (let index = 0; index < length; index++)
    view.setUint16(cursor + 4 + index * 2, text.charCodeAt(index), littleEndian);
  window.cursor = cursor + 4 + length * 2;
}

function writeUnits(output: Writer, text: string): void {
  const { littleEndian } = output;
  if (output.printable) {
    for (let index = 0; index < text.length * 2; index++) {
      const unit = text.charCodeAt(index >> 1);
      output.writeUint8((index % 2 === 0) === littleEndian ? unit & 0xff : unit >> 8);
    }
    return;
  }
  for (let index = 0; index < text.length; ) {
    const count = output.stretch(text.length - index, 2);
    let at = output.take(count * 2);
    const { view } = output.window;
    for (const end = index + count; index < end; at += 2)
      view.setUint16(at, text.charCodeAt(index++), littleEndian);
  }
}
