import { fromEscapedUtf8, toEscapedUtf8 } from "@qio/iodevice/support";
import type { Writer } from "./writer.ts";

const strict = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

/** The text of `bytes`, or nothing if they are not UTF-8. A leading U+FEFF is kept. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The bytes of `text`. Fails on a lone surrogate, which UTF-8 cannot hold. */
export function toUtf8(output: Writer, text: string): Uint8Array {
  if (/\p{Cs}/u.test(text)) output.reject(text, "text with no lone surrogate");
  return encoder.encode(text);
}

/** The text of any bytes. Unless all are valid UTF-8, each byte from 0x80 up becomes a lone surrogate. */
export function fromLegacyUtf8(bytes: Uint8Array): string {
  return fromEscapedUtf8(bytes, "all");
}

/** The bytes of text that may hold escaped bytes. Fails on any other lone surrogate, which would not read back. */
export function toCheckedUtf8(output: Writer, text: string): Uint8Array {
  if (/[\ud800-\udc7f\udd00-\udfff]/u.test(text)) output.reject(text, "text with no lone surrogate");
  return toEscapedUtf8(text);
}
