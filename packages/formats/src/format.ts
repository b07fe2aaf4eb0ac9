import { type Codec, DataStreamError, decode } from "@qio/datastream";

/** A kind of file or value that qio knows, and so needs no layout. */
export type Format<Name extends string = string> = {
  /** What `recognise` gives, and what the command and layouts call it. */
  readonly name: Name;
  /** A few words for a menu or a list. */
  readonly title: string;
  /** A sentence on what writes it and what it holds. */
  readonly about: string;
  /**
   * Whether `bytes` are of this format. A clear signature is enough even if the rest is damaged, so that reading can
   * say what is wrong. A weak one never is.
   */
  matches(bytes: Uint8Array): boolean;
} & (
  | {
      readonly kind: "stream";
      /** Reads and writes the whole of the bytes. It sets its own stream version and byte order. */
      readonly codec: Codec;
      /** The entry that exports `codec` under the format's name, for generated modules to import. */
      readonly entry: string;
    }
  | { readonly kind: "settings" | "archive"; readonly codec?: undefined }
);

/** Whether `bytes` hold `signature`, a string of byte values, at the offset `at`. */
export function hasSignature(bytes: Uint8Array, signature: string, at = 0): boolean {
  return [...signature].every((character, index) => bytes[at + index] === character.charCodeAt(0));
}

/** Whether `codec` reads all of `bytes`. */
export function decodes(codec: Codec, bytes: Uint8Array): boolean {
  try {
    decode(codec, bytes);
    return true;
  } catch (error) {
    if (error instanceof DataStreamError) return false;
    throw error;
  }
}
