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

/**
 * How many bits of chance it would take for `length` code units to read as text by accident, or 0 if they are not
 * text. Half of all noise is some character, but not of one script.
 */
export function utf16Evidence(data: Data, start: number, length: number): number {
  let bits = 0;
  let odd = 0;
  let script: string | undefined;
  for (let index = 0; index < length; index++) {
    const unit = data.uint16(start + 2 * index);
    if (unit === 0) return 0;
    if (isAscii(unit)) {
      bits += 9;
      continue;
    }
    // A zero low byte is what ASCII looks like when it is read one byte off.
    const range = (unit & 0xff) === 0 ? undefined : ranges.find(([from, to]) => unit >= from && unit <= to);
    script ??= range?.[2];
    if (range === undefined || (range[2] ?? script) !== script) odd++;
    else bits += 16 - Math.log2(Math.max(range[1] - range[0], 512));
    if (odd * 6 > length) return 0;
  }
  return bits;
}

/** The same for bytes in UTF-8. They may stop in the middle of a character. */
export function utf8Evidence(bytes: Uint8Array, start: number, end: number): number {
  let wordy = 0;
  for (let at = start; at < end; ) {
    const byte = bytes[at++];
    if (isAscii(byte)) {
      if (isWordy[byte]) wordy++;
      continue;
    }
    if (byte < 0xc2 || byte > 0xf4) return 0;
    const next = Math.min(at + (byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3), end);
    for (wordy++; at < next; at++, wordy++) if (bytes[at] >> 6 !== 2) return 0;
  }
  // Chinese in UTF-16 is often printable as ASCII too, but it does not look like words.
  return wordy * 5 >= (end - start) * 4 ? wordy * 3 : 0;
}

const isWordy = Array.from({ length: 128 }, (_, code) =>
  /[\w\s.,:/"{}<>=+-]/.test(String.fromCharCode(code)),
);

/** Whether all of `bytes` are UTF-8 with no control characters but those of ordinary text. */
export function isUtf8Text(bytes: Uint8Array): boolean {
  if (bytes.some((byte) => byte < 0x20 && !isAscii(byte))) return false;
  try {
    strictUtf8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const strictUtf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });
