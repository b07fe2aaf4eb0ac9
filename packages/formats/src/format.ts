import { type Codec, DataStreamError, type DecodeOptions, decode } from "@qio/datastream";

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
  /** Fields that the JSON of no other format has. Any one of them tells it, even if another is mistyped. */
  readonly jsonFields?: readonly string[];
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
  return tryDecode(codec, bytes) !== undefined;
}

/** What `codec` reads from `bytes`, or `undefined` if they do not fit it. */
export function tryDecode<Value>(
  codec: Codec<Value, never>,
  bytes: Uint8Array,
  options?: DecodeOptions,
): Value | undefined {
  try {
    return decode(codec, bytes, options);
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}
