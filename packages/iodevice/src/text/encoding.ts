/**
 * A text encoding with no state between characters, so that any run of whole characters decodes on its own.
 * CR and LF are one code unit each, with their ASCII values, and are never part of another character.
 */
export interface Encoding {
  readonly name: string;
  /** The size of a code unit in bytes. */
  readonly unit: 1 | 2 | 4;
  /** The code unit that starts at `index`. */
  unitAt(bytes: Uint8Array, index: number): number;
  /** The size of the character, or invalid sequence, at `index`. It reaches past `end` if it is cut off. */
  measure(bytes: Uint8Array, index: number, end: number): number;
  /** Decodes, with U+FFFD for each invalid sequence. */
  decode(bytes: Uint8Array): string;
  isValid(bytes: Uint8Array): boolean;
  /** Absent where the encoding is for reading only. */
  readonly encoder?: Encoder;
}

/** The writing half of an {@link Encoding}. */
export interface Encoder {
  /** Matches, globally, each character that cannot be written. */
  readonly unwritable: RegExp;
  readonly replacement: string;
  /** Whether it has a byte order mark. */
  readonly isUnicode: boolean;
  encode(text: string): Uint8Array;
}

export const byteAt = (bytes: Uint8Array, index: number): number => bytes[index];

/** Decoding by the platform's `TextDecoder`, which is kept from dropping a U+FEFF that starts a run. */
export function platformDecoder(label: string): Pick<Encoding, "decode" | "isValid"> {
  const lenient = new TextDecoder(label, { ignoreBOM: true });
  return {
    decode: (bytes) => lenient.decode(bytes),
    isValid(bytes) {
      try {
        new TextDecoder(label, { fatal: true }).decode(bytes);
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** The end of the last whole character in `bytes[start..end)`. */
export function endOfWholeCharacters(
  encoding: Encoding,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  // In some encodings a byte does not show whether it starts a character. But in all of them, a character starts after
  // a space or a control byte.
  let index = end - ((end - start) % encoding.unit);
  while (index > start && encoding.unitAt(bytes, index - encoding.unit) > 0x20) index -= encoding.unit;
  while (index < end) {
    const next = index + encoding.measure(bytes, index, end);
    if (next > end) break;
    index = next;
  }
  return index;
}

/** The index of the first invalid sequence in `bytes[start..end)`, or -1. */
export function findInvalid(encoding: Encoding, bytes: Uint8Array, start: number, end: number): number {
  let index = start;
  for (const stride of [4096, 64, 1]) {
    for (let next = index; index < end; index = next) {
      while (next < end && next < index + stride) next += encoding.measure(bytes, next, end);
      if (!encoding.isValid(bytes.subarray(index, Math.min(next, end)))) break;
    }
  }
  return index < end ? index : -1;
}
