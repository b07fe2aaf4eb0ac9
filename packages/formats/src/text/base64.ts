import { misspelled } from "./hex.ts";

const unwrap = (text: string): string => text.replace(/^["']|["']$|[ \t]*\n\s*/g, "");

/** Whether `text` is likely to be base64. If it has no padding, it may be cut off anywhere. */
export function looksLikeBase64(text: string): boolean {
  const digits = unwrap(text);
  // Lower-case words are valid too, but real data nearly always has a capital: each 0 is an A.
  if (!/^[\w+/-]+={0,2}$/.test(digits) || !/[A-Z]/.test(digits)) return false;
  if (!digits.endsWith("=")) return digits.length % 4 === 0 || digits.length >= 16;
  // An encoder leaves the spare bits of the last digit at zero, which rules out most keys with an empty value.
  return digits.length % 4 === 0 && /(?:[AQgw]=|[AEIMQUYcgkosw048])=$/.test(digits);
}

/** The bytes of base64, in the usual alphabet or that for URLs, with or without padding and line breaks. */
export function bytesOfBase64(text: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(unwrap(text).replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    throw misspelled("the text as base64", "it is cut off, or has a character that is no digit of base64");
  }
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

/** `bytes` as `QByteArray::toBase64` writes them. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
