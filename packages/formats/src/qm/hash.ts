import { encode } from "@qio/datastream";
import { utf8 } from "@qio/datastream/types";

/** The bytes that `utf8` stores for a text, which need not be valid UTF-8. */
export function bytesOf(text: string): Uint8Array {
  return encode(utf8, text).subarray(4);
}

/** The hash of ELF's symbol tables, up to the first NUL. Qt turns a hash of 0 into 1. */
export function elfHash(text: string): number {
  let hash = 0;
  for (const byte of bytesOf(text)) {
    if (byte === 0) break;
    const sum = (hash << 4) + byte;
    hash = (sum ^ ((sum >>> 24) & 0xf0)) & 0x0fffffff;
  }
  return hash || 1;
}
