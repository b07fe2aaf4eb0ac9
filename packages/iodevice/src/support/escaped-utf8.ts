const strict = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = /* @__PURE__ */ new TextEncoder();

/**
 * The text of any bytes. A byte that is not part of valid UTF-8 becomes a lone surrogate from U+DC80 to U+DCFF, which
 * no valid text holds, so {@link toEscapedUtf8} gives the same bytes back. With `"all"`, one such byte means that the
 * bytes are in some other encoding, and every byte from 0x80 up is escaped.
 */
export function fromEscapedUtf8(bytes: Uint8Array, escapes: "invalid" | "all" = "invalid"): string {
  const valid = fromValidUtf8(bytes);
  if (valid !== undefined) return valid;
  let text = "";
  let units: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const size = bytes[at] < 0x80 ? 1 : escapes === "all" ? 0 : sequenceSize(bytes, at);
    const point = size === 0 ? 0xdc00 + bytes[at] : codePointOf(bytes, at, size);
    if (point < 0x10000) units.push(point);
    else units.push(0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff));
    at += size || 1;
    if (units.length < 4096 && at < bytes.length) continue;
    text += String.fromCharCode.apply(null, units);
    units = [];
  }
  return text;
}

/** The text of `bytes`, if they are valid. An exception takes as long as checking a few kilobytes, so short text avoids one. */
function fromValidUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.length < 1024 && !isValid(bytes)) return undefined;
  try {
    return strict.decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function isValid(bytes: Uint8Array): boolean {
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = bytes[at] < 0x80 ? 1 : sequenceSize(bytes, at);
    if (size === 0) return false;
  }
  return true;
}

/** The code point of the valid sequence of `size` bytes at `at`. */
function codePointOf(bytes: Uint8Array, at: number, size: number): number {
  let point = size === 1 ? bytes[at] : bytes[at] & (0x7f >> size);
  for (let next = at + 1; next < at + size; next++) point = (point << 6) | (bytes[next] & 0x3f);
  return point;
}

/** The size of the valid sequence that starts at `at`, or 0. The ranges are those of table 3-7 in Unicode. */
function sequenceSize(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[at + 1] >= low && bytes[at + 1] <= high)) return 0;
  for (let next = at + 2; next < at + size; next++) if ((bytes[next] & 0xc0) !== 0x80) return 0;
  return size;
}

/**
 * The reverse of {@link fromEscapedUtf8}. Any other lone surrogate takes the three bytes that its number would have,
 * which is how libuv spells those that Windows allows in names.
 */
export function toEscapedUtf8(text: string): Uint8Array {
  if (!/\p{Cs}/u.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (const [part, lone] of text.matchAll(/(\p{Cs})|\P{Cs}{1,4096}/gu)) {
    const unit = part.charCodeAt(0);
    if (lone === undefined) size += encoder.encodeInto(part, bytes.subarray(size)).written;
    else if (unit >= 0xdc80 && unit <= 0xdcff) bytes[size++] = unit & 0xff;
    else for (const byte of [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)]) bytes[size++] = byte;
  }
  return bytes.slice(0, size);
}
