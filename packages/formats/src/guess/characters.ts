import type { Data } from "./data.ts";

/** The characters that text is mostly made of. Those with no script go with any. */
const ranges: readonly (readonly [from: number, to: number, script?: string])[] = [
  [0xa0, 0x24f],
  [0x250, 0x52f, "Greek and Cyrillic"],
  [0x530, 0x6ff, "Hebrew and Arabic"],
  [0x900, 0x17ff, "South Asian"],
  [0x1e00, 0x27ff],
  [0x3001, 0x30ff, "East Asian"],
  [0x4e01, 0x9fff, "East Asian"],
  [0xac01, 0xd7a3, "Korean"],
  [0xd83c, 0xd83e],
  [0xdc00, 0xdfff],
  [0xfe0f, 0xffef],
];

/** Whether `unit` is a space or printable in ASCII. */
export function isAscii(unit: number): boolean {
  return (unit >= 0x20 && unit < 0x7f) || unit === 9 || unit === 10 || unit === 13;
}

/** Whether `length` code units read as text. Half of all noise is some character, but not of one script. */
export function isText(data: Data, start: number, length: number): boolean {
  let odd = 0;
  let script: string | undefined;
  for (let index = 0; index < length; index++) {
    const unit = data.uint16(start + 2 * index);
    if (unit === 0) return false;
    if (isAscii(unit)) continue;
    // A zero low byte is what ASCII looks like when it is read one byte off.
    const range = (unit & 0xff) === 0 ? undefined : ranges.find(([from, to]) => unit >= from && unit <= to);
    script ??= range?.[2];
    if (range === undefined || (range[2] ?? script) !== script) odd++;
    if (odd * 6 > length) return false;
  }
  return true;
}
