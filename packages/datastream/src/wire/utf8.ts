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

/**
 * The text of any bytes. If they are not UTF-8, each byte from 0x80 up becomes a lone surrogate from U+DC80
 * up, which no valid text holds, so {@link toEscapedUtf8} gives the same bytes back.
 */
export function fromEscapedUtf8(bytes: Uint8Array): string {
  let text = fromUtf8(bytes);
  if (text !== undefined) return text;
  text = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    const units = Array.from(bytes.subarray(at, at + 4096), (byte) => (byte < 0x80 ? byte : 0xdc00 + byte));
    text += String.fromCharCode(...units);
  }
  return text;
}

/** The reverse of {@link fromEscapedUtf8}. */
export function toEscapedUtf8(output: Writer, text: string): Uint8Array {
  if (!/[\udc80-\udcff]/u.test(text)) return toUtf8(output, text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (const character of text) {
    const code = character.charCodeAt(0);
    if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) bytes[size++] = code & 0xff;
    else for (const byte of toUtf8(output, character)) bytes[size++] = byte;
  }
  return bytes.subarray(0, size);
}
