import type { ByteWindow } from "@qio/iodevice";
import type { Reader } from "./reader.ts";

// A runtime converts long text ten times as fast as a loop: Node through `Buffer`, which knows only little-endian
// text, and a browser through `TextDecoder`, which only reads.

/** The methods behind a `Buffer`'s `toString` and `write`. Unlike those, they work on any `Uint8Array`. */
interface BufferMethods {
  ucs2Slice(this: Uint8Array, start: number, end: number): string;
  ucs2Write(this: Uint8Array, text: string, start: number, size: number): number;
  swap16(this: Uint8Array): unknown;
}

/** They are not documented, and other runtimes imitate them, so they are tried out before they are trusted. */
function findMethods(): BufferMethods | undefined {
  try {
    const methods = (globalThis as unknown as { Buffer: { prototype: BufferMethods } }).Buffer.prototype;
    const bytes = new Uint8Array(5);
    methods.ucs2Write.call(bytes, "\ufffe\xd8", 1, 4);
    methods.swap16.call(bytes.subarray(1));
    return methods.ucs2Slice.call(bytes, 1, 5) === "\ufeff\ud800" ? methods : undefined;
  } catch {
    return undefined;
  }
}

const node = /* @__PURE__ */ findMethods();

/** How many bytes are swapped at once. One call then serves all the strings among them. */
const STRETCH = 16_384;

/** A copy of a stretch of a window, with each two bytes swapped. */
export interface Swapped {
  readonly bytes: Uint8Array;
  readonly window: ByteWindow;
  readonly revision: number | undefined;
  /** The offsets in the data of the first byte, and of the one after the last. */
  readonly start: number;
  readonly end: number;
}

const decoders: InstanceType<typeof TextDecoder>[] = [];

/** The text of `size` bytes at the index `at` of `window`, unless the runtime cannot give it exactly. */
export function nativeUtf16At(
  input: Reader,
  // The published type of a window leaves out `revision`, which is internal.
  window: ByteWindow & { readonly revision?: number },
  at: number,
  size: number,
): string | undefined {
  const { littleEndian } = input;
  // Past this size, it is left to the loop to meet the runtime's limit on strings.
  if (size >= 2 ** 29) return undefined;
  if (node === undefined)
    return size > 128 ? decodeExactly(window.bytes.subarray(at, at + size), littleEndian) : undefined;
  if (littleEndian) return node.ucs2Slice.call(window.bytes, at, at + size);

  // Strings at odd and at even offsets pair their bytes differently, so each kind has its own copy.
  const start = window.origin + at;
  let swapped = input.swapped[start & 1];
  if (
    swapped?.window !== window ||
    swapped.revision !== window.revision ||
    start < swapped.start ||
    start + size > swapped.end
  ) {
    const length = Math.max(size, Math.min(STRETCH, window.limit - at) & ~1);
    const bytes = swapped && swapped.bytes.length >= length ? swapped.bytes : new Uint8Array(length);
    bytes.set(window.bytes.subarray(at, at + length));
    node.swap16.call(bytes.subarray(0, length));
    swapped = { bytes, window, revision: window.revision, start, end: start + length };
    if (length <= STRETCH) input.swapped[start & 1] = swapped;
  }
  return node.ucs2Slice.call(swapped.bytes, start - swapped.start, start - swapped.start + size);
}

/** A decoder turns a lone surrogate into U+FFFD, so text with that is left to the loop. Some refuse shared memory. */
function decodeExactly(bytes: Uint8Array, littleEndian: boolean): string | undefined {
  try {
    decoders[+littleEndian] ??= new TextDecoder(littleEndian ? "utf-16le" : "utf-16be", { ignoreBOM: true });
    const text = decoders[+littleEndian].decode(bytes);
    return text.includes("\ufffd") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Puts the code units of `text`, which is not empty, at the index `at` of `bytes`. Says whether the runtime could. */
export function putNativeUtf16(bytes: Uint8Array, at: number, text: string, littleEndian: boolean): boolean {
  const size = text.length * 2;
  if (node === undefined || at + size >= 2 ** 31) return false;
  if (littleEndian || /[^\0-\xff]/.test(text)) {
    node.ucs2Write.call(bytes, text, at, size);
    if (!littleEndian) node.swap16.call(bytes.subarray(at, at + size));
  } else {
    // Where every high byte is 0, big-endian text is little-endian text one byte later, and needs no swap.
    bytes[at] = 0;
    node.ucs2Write.call(bytes, text, at + 1, size - 2);
    bytes[at + size - 1] = text.charCodeAt(text.length - 1);
  }
  return true;
}
