import type { IODevice } from "../io-device.ts";
import { ascii, codePage, latin1 } from "./code-pages.ts";
import type { Encoding } from "./encoding.ts";
import { utf8, utf16, utf32 } from "./unicode.ts";

/** The encoding called `label`, whatever its case and hyphens. */
export function findEncoding(label: string): Encoding {
  // `TextDecoder` has no UTF-32, and takes both Latin-1 and ASCII to mean windows-1252.
  const key = label.toLowerCase().replace(/[-_\s]/g, "");
  if (key === "utf8") return utf8();
  if (/^utf16([lb]e)?$/.test(key)) return utf16(!key.endsWith("be"));
  if (/^utf32([lb]e)?$/.test(key)) return utf32(!key.endsWith("be"));
  if (key === "latin1" || key === "iso88591") return latin1();
  if (key === "ascii" || key === "usascii") return ascii();
  const name = standardName(label);
  if (name === "iso-2022-jp") {
    throw new RangeError(`Cannot use the encoding "${label}": encodings with shift states are not supported`);
  }
  return name.startsWith("utf-") ? findEncoding(name) : codePage(name);
}

function standardName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    const advice = 'try a name such as "utf-8", "utf-16le", "latin1" or "windows-1252"';
    throw new RangeError(`Cannot use the encoding "${label}": it is unknown; ${advice}`, { cause });
  }
}

/** UTF-32LE comes first because its mark starts with that of UTF-16LE. */
const marks = [
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
  ["UTF-8", [0xef, 0xbb, 0xbf]],
] as const;

/**
 * Passes over a byte order mark and gives the encoding that it selects, or else `named`. Gives `undefined` if
 * too little has arrived to tell. It asks for a byte only when that could complete a mark, as a pipe may block.
 */
export function readMark(device: IODevice, named: Encoding): Encoding | undefined {
  if (!device.fill(1)) return undefined;
  const window = device.readWindow;
  for (const [name, mark] of marks) {
    if (name === "UTF-32LE" && named.name === "UTF-16LE") continue;
    let matched = 0;
    for (; matched < mark.length; matched++) {
      const arrived = device.fill(matched + 1);
      if (!arrived && device.expectsMore) return undefined;
      if (!arrived || window.bytes[window.cursor + matched] !== mark[matched]) break;
    }
    if (matched < mark.length) continue;
    window.cursor += matched;
    return name === named.name ? named : findEncoding(name);
  }
  return named;
}
