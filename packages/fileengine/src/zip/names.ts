import { bytesIn } from "../archive/source.ts";
import { crc32 } from "../compression/crc32.ts";
import type { ZipEntry } from "./directory.ts";
import { Extra, findExtra } from "./fields.ts";

const UTF8_FLAG = 0x800;

/** Bytes 0x80 to 0xff of code page 437, the format's original encoding. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Decodes text as UTF-8 if it may be that and is valid, and otherwise as CP437, which takes any bytes. */
export function decodeText(bytes: Uint8Array, mayBeUtf8: boolean): string {
  try {
    if (mayBeUtf8 || bytes.every((byte) => byte < 0x80)) return utf8.decode(bytes);
  } catch {
    // Not UTF-8 after all.
  }
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : CP437[byte - 0x80])).join("");
}

/** An entry's name as its writer meant it. Unix programs often write UTF-8 without setting the flag. */
export function nameOf({ rawName, extras, flags, isFromUnix }: ZipEntry): string {
  const unicode = findExtra(extras, Extra.UnicodeName);
  // The field has the CRC of the name that it stands for, and is stale if the entry has been renamed since.
  if (unicode && unicode.byteLength > 5 && unicode.getUint32(1, true) === crc32(rawName)) {
    return decodeText(bytesIn(unicode, 5, unicode.byteLength - 5), true);
  }
  return decodeText(rawName, isFromUnix || (flags & UTF8_FLAG) !== 0);
}

/**
 * Makes a name a path below the archive's root. Backslashes separate, as some Windows programs write them. A drive
 * and empty, `.` and `..` parts are dropped, so that the path is also safe to join to a folder on disk.
 */
export function confine(name: string): string {
  if (!/[\\\0]|^[a-z]:\/|(^|\/)\.{0,2}(\/|$)/i.test(name)) return name;
  const parts = name
    .replace(/^[a-z]:[/\\]/i, "")
    .replaceAll("\0", "\ufffd")
    .split(/[/\\]/);
  return parts.filter((part) => part !== "" && part !== "." && part !== "..").join("/");
}
