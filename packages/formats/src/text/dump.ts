import { bytesOfDigits, misspelled } from "./hex.ts";

/** The first offset of a dump, and the gap that tells it from a word of plain hex. */
export const dumpStart: RegExp =
  /^(?:[\da-f]{8}: [\da-f]{2}|0{4,8}(?:: | {2,}[\da-f]{2} )|0{7} |0{6} [\da-f]{2}\s.*\n)/is;

/** An offset, then bytes that are as far apart as in `xxd`, `hexdump`, `od` or Wireshark. Their text may follow. */
const linePattern =
  /^([\da-f]{4,11})(?::? +((?:[\da-f]{2} ){7}[\da-f]{2} {2}(?:[\da-f]{2} ?\b){1,8}|(?:[\da-f]{2} ?)+)|$)/i;

/** A line with only `*` stands for any number of bytes, so a short dump could otherwise fill the memory. */
const MAX_REPEATED = 1 << 27;

/** The bytes of a hex dump, without its offsets and its column of text. */
export function bytesOfDump(text: string): Uint8Array {
  // Without flags, hexdump and od have offsets of seven digits, and show pairs of bytes as little-endian numbers.
  const isSwapped = /^0{7} [\da-f]{4}\s/i.test(text);
  if (/^0{7} +(?![\da-f]{2}\s|[\da-f]{4}\s)/i.test(text))
    throw misspelled("the dump", "it does not show bytes in hex", "make it with od -t x1 or with xxd");
  if (!/^0{7} /.test(text)) return readLines(text, 16, false);
  // The offsets of od are octal and those of hexdump are hex. Only a second line that follows on tells them apart.
  if (isSwapped && /^.*\n\*/.test(text))
    throw misspelled("the dump", "its offsets could be hex or octal", "make it with -v, or with xxd");
  try {
    return readLines(text, 8, isSwapped);
  } catch {
    return readLines(text, 16, isSwapped);
  }
}

function readLines(text: string, radix: number, isSwapped: boolean): Uint8Array {
  const origin = Number.parseInt(text, radix);
  let digits = "";
  let row = "";
  let repeats = false;
  for (const [index, line] of text.split("\n").entries()) {
    repeats ||= line.trim() === "*";
    if (["", "*"].includes(line.trim())) continue;
    const [, offset = "", shown = ""] = linePattern.exec(line.trim()) ?? [];
    const expected = (Number.parseInt(offset, radix) - origin) * 2;
    const gap = expected - digits.length;
    if (repeats && row && gap > 0 && expected <= MAX_REPEATED * 2) digits += row.repeat(gap / row.length);
    // An odd number of bytes is padded to fill the last pair.
    if (isSwapped && gap === -2 && !shown) digits = digits.slice(0, -2);
    if (expected !== digits.length)
      throw misspelled(`line ${index + 1} of the dump`, "it does not follow on", "give a whole dump");
    row = (isSwapped ? shown.replace(/(\w\w)(\w\w)/g, "$2$1") : shown).replaceAll(" ", "");
    digits += row;
    repeats = false;
  }
  if (repeats) throw misspelled("the dump", "it does not say where its last * ends", "give a whole dump");
  return bytesOfDigits(digits);
}
