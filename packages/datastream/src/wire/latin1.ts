import type { Writer } from "./writer.ts";

/** One character for each byte. */
export function fromLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096)
    text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

/** One byte for each character. Where Qt would write `?` for a character that has none, this fails. */
export function toLatin1(output: Writer, text: string): Uint8Array {
  if (/[^\0-\xff]/.test(text)) output.reject(text, `only Latin-1 text in stream version ${output.version}`);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
