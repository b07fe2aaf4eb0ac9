import type { IODevice } from "../io-device.ts";
import { OpenMode } from "../open-mode.ts";
import type { Encoding } from "./encoding.ts";
import { textError } from "./text-error.ts";

/** Up to this length, a loop over ASCII is faster than a call to the platform's encoder. */
const SHORT_TEXT = 256;

/** Writes `text` if it is short ASCII that needs no translation or flush, and says whether it did. */
export function writeShortAscii(device: IODevice, text: string): boolean {
  if (text.length > SHORT_TEXT || device.openMode & (OpenMode.Text | OpenMode.Unbuffered)) return false;
  device.reserve(text.length);
  const window = device.writeWindow;
  const { bytes, cursor } = window;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return false;
    bytes[cursor + index] = unit;
  }
  window.cursor += text.length;
  return true;
}

/** Writes all of `text`, after a byte order mark if `marked`, or throws and writes nothing. */
export function writeText(
  device: IODevice,
  text: string,
  { name, encoder }: Encoding,
  { marked, replaceInvalid }: { marked: boolean; replaceInvalid: boolean },
): void {
  const fail = (cause: string, code: string): Error =>
    textError(device, "WriteError", "write text to", cause, code);
  if (typeof text !== "string") throw fail(`it must be a string, not ${typeof text}`, "EINVAL");
  if (!encoder) throw fail(`${name} can only be read; use UTF-8, UTF-16, UTF-32 or Latin-1`, "ENOTSUP");
  const index = text.search(encoder.unwritable);
  if (index >= 0 && !replaceInvalid) {
    const point = text.codePointAt(index) as number;
    const character = `U+${point.toString(16).toUpperCase().padStart(4, "0")} at index ${index}`;
    const isHalf = point >= 0xd800 && point <= 0xdfff;
    const cause = isHalf
      ? "is half of a surrogate pair; write both together"
      : `is not in ${name}; use UTF-8`;
    throw fail(`${character} ${cause}, or set replaceInvalid`, "EILSEQ");
  }

  let ready = index < 0 ? text : text.replace(encoder.unwritable, encoder.replacement);
  // The device would translate bytes, which in UTF-16 are not characters.
  const translates = device.isTextModeEnabled;
  if (translates && globalThis.process?.platform === "win32") ready = ready.replaceAll("\n", "\r\n");
  if (translates) device.isTextModeEnabled = false;
  try {
    device.write(encoder.encode(marked && encoder.isUnicode ? `\ufeff${ready}` : ready));
  } finally {
    if (translates) device.isTextModeEnabled = true;
  }
}
