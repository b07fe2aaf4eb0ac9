import type { Codec } from "@qio/datastream";
import { tryDecode } from "./format.ts";
import { type FormatName, formats } from "./formats.ts";
import { bytesOfBase64, toBase64 } from "./text/base64.ts";
import { bytesOfHex } from "./text/hex.ts";

const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const unpadded = (bytes: Uint8Array): string => toBase64(bytes).replaceAll("=", "");

/** Each has a test of its digits, and then its two directions. */
const wrappings = {
  hex: [/^[\da-f]+$/, bytesOfHex, toHex],
  "upper-hex": [/^[\dA-F]+$/, bytesOfHex, (bytes: Uint8Array) => toHex(bytes).toUpperCase()],
  base64: [/^[A-Za-z\d+/]+={0,2}$/, bytesOfBase64, toBase64],
  "unpadded-base64": [/^[A-Za-z\d+/]+$/, bytesOfBase64, unpadded],
  base64url: [
    /^[\w-]+$/,
    bytesOfBase64,
    (bytes: Uint8Array) => unpadded(bytes).replaceAll("+", "-").replaceAll("/", "_"),
  ],
} as const;

/** A way in which programs store bytes as text. */
export type Wrapping = keyof typeof wrappings;

/** A known format that was found inside a value of the type `Outer`. */
export interface InnerFormat<Outer extends string | Uint8Array = string | Uint8Array> {
  readonly name: FormatName;
  readonly codec: Codec;
  /** The format's own bytes, out of their wrappings. */
  readonly bytes: Uint8Array;
  /** What `codec` read from them. */
  readonly value: unknown;
  /** The wrappings that were around the bytes, outermost first. */
  readonly wrappings: readonly Wrapping[];
  /** The value that holds `bytes` in the same wrappings. It is a string or a byte array, as the first one was. */
  rewrap(bytes: Uint8Array): Outer;
}

type Found = Omit<InnerFormat, "rewrap">;

/** No known format is spelt in fewer characters. */
const MIN_LENGTH = 16;
/** The JSON form of a byte array is hex, so base64 that a program stored in one is two wrappings deep. */
const MAX_DEPTH = 2;

/**
 * The known format that a string or a byte array holds, as it is or wrapped in base64 or hex. It counts only if all of
 * it reads, and wrapping it again would give the very same text back.
 *
 * @example
 * ```ts
 * import { recogniseInside } from "@qio/formats";
 *
 * const found = recogniseInside("AAAA/wAAAAEAAAACAAAAZAAAAMgB/////wEAAAABAA==");
 * console.log(found?.name, found?.wrappings); // SplitterState ["base64"]
 * ```
 */
export function recogniseInside(value: string): InnerFormat<string> | undefined;
export function recogniseInside(value: Uint8Array): InnerFormat<Uint8Array> | undefined;
export function recogniseInside(value: string | Uint8Array): InnerFormat | undefined;
export function recogniseInside(value: string | Uint8Array): InnerFormat | undefined {
  const found = typeof value === "string" ? inText(value, []) : inBytes(value, []);
  if (found === undefined) return undefined;
  const rewrap = (bytes: Uint8Array): string | Uint8Array => {
    if (typeof value === "string") return wrapBytes(bytes, found.wrappings);
    return found.wrappings.length === 0 ? bytes : new TextEncoder().encode(wrapBytes(bytes, found.wrappings));
  };
  return { ...found, rewrap };
}

/**
 * The text of `bytes` inside `wrappings`, outermost first. With none, each byte is one character. It is for
 * wrappings that were stored; to put an edit straight back, use {@link InnerFormat.rewrap}.
 *
 * @throws A `RangeError` if a wrapping is unknown.
 */
export function wrapBytes(bytes: Uint8Array, [outer, ...inner]: readonly Wrapping[]): string {
  if (outer === undefined) return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  if (!Object.hasOwn(wrappings, outer)) {
    throw new RangeError(
      `Cannot wrap bytes in "${outer}": the wrappings are ${Object.keys(wrappings).join(", ")}`,
    );
  }
  return wrappings[outer][2](inner.length > 0 ? new TextEncoder().encode(wrapBytes(bytes, inner)) : bytes);
}

function inBytes(bytes: Uint8Array, around: readonly Wrapping[]): Found | undefined {
  for (const { name, codec, matches } of formats) {
    const value = codec && matches(bytes) ? tryDecode(codec, bytes) : undefined;
    if (codec && value !== undefined) return { name, codec, bytes, value, wrappings: around };
  }
  const mayBeText = around.length < MAX_DEPTH && bytes.every((byte) => byte > 0x20 && byte < 0x7f);
  return mayBeText ? inText(new TextDecoder().decode(bytes), around) : undefined;
}

function inText(text: string, around: readonly Wrapping[]): Found | undefined {
  if (text.length < MIN_LENGTH) return undefined;
  for (const [name, [digits, unwrap, wrap]] of Object.entries(wrappings)) {
    const bytes = digits.test(text) ? tryUnwrap(unwrap, text) : undefined;
    const found = bytes && inBytes(bytes, [...around, name as Wrapping]);
    if (found && wrap(bytes) === text) return found;
  }
  return undefined;
}

function tryUnwrap(unwrap: (text: string) => Uint8Array, text: string): Uint8Array | undefined {
  try {
    return unwrap(text);
  } catch {
    // The digits are right, but there is one too many or too few.
    return undefined;
  }
}
