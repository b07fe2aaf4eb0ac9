import { type Codec, encode } from "@qio/datastream";
import { compressed, zlib } from "@qio/datastream/compress";
import * as qt from "@qio/datastream/types";
import { firstDifference } from "@qio/iodevice/support";
import { utf8Evidence, utf16Evidence } from "./characters.ts";
import type { Data } from "./data.ts";
import { measurer } from "./measure.ts";

/** A type whose size depends on its value, and that has no parts to guess. Each takes at least 4 bytes. */
export interface Leaf {
  readonly kind: "leaf";
  readonly type: string;
  /** What to call a field of this type. */
  readonly field: string;
  /** Whether its bytes differ between the stream versions since Qt 4. */
  readonly isVersioned: boolean;
  /** Where a value at `at` ends, or -1 if there can be none. */
  end(data: Data, at: number): number;
  /** How many bits of chance it would take for the bytes at `at` to look so like this type, or 0 if they do not. */
  evidence(data: Data, at: number): number;
}

/** With this much evidence, a leaf is taken as certain. With less, it may be some numbers after all. */
export const CERTAIN = 24;

/** How many characters of a text are judged. */
const SAMPLE = 32;

const fontStyle =
  /regular|normal|standard|roman|book|medium|bold|black|heavy|light|thin|italic|oblique|condensed/i;

/** Whether a Julian day is between the years 1900 and 2200, and is not just the number 37 read two bytes off. */
export const isLikelyDay = (day: number): boolean => day > 2_415_020 && day < 2_524_594 && day % 65_536 !== 0;

function sizedEnd(data: Data, at: number): number {
  const size = data.int32(at);
  const end = size === -1 ? at + 4 : at + 4 + size;
  return size >= -1 && end <= data.limit(at) ? end : -1;
}

export const string: Leaf = {
  kind: "leaf",
  type: "QString",
  field: "text",
  isVersioned: false,
  end(data, at) {
    const end = sizedEnd(data, at);
    if (end < 0 || (end - at) % 2 !== 0) return -1;
    // Numbers that would be mistaken for a string soon hold a zero.
    for (let unit = at + 4; unit < Math.min(end, at + 20); unit += 2) if (data.uint16(unit) === 0) return -1;
    return end;
  },
  evidence(data, at) {
    const end = string.end(data, at);
    const length = Math.min((end - at - 4) / 2, SAMPLE);
    const bits = length > 0 ? utf16Evidence(data, at + 4, length) : 0;
    // Read two bytes early, the size of a real string is a character of a huge one, which runs on over all else.
    if (bits > 0 && length === SAMPLE && holdsNul(data, at + 4, end)) return 0;
    return bits >= 9 || (bits > 0 && length > 1) ? bits : 0;
  },
};

/** Many places can each start a long search, so those that find a NUL count against the allowance. */
function holdsNul(data: Data, start: number, end: number): boolean {
  if (data.allowance <= 0 && end - start > 65_536) return true;
  let at = start;
  while (at < end && (data.bytes[at] | data.bytes[at + 1]) !== 0) at += 2;
  if (at < end) data.allowance -= at - start;
  return at < end;
}

/** Whether a zlib stream starts at `at`, with the window size that nearly all programs use. */
export function startsZlib(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0x78 && [0x01, 0x5e, 0x9c, 0xda].includes(bytes[at + 1]);
}

export const byteArray: Leaf = {
  kind: "leaf",
  type: "QByteArray",
  field: "bytes",
  isVersioned: false,
  end: sizedEnd,
  evidence(data, at) {
    const { bytes } = data;
    const end = sizedEnd(data, at);
    if (end < at + 6) return 0;
    if (end > at + 16 && bytes[at + 4] < 0x40 && startsZlib(bytes, at + 8)) {
      if (packedEnd(data, at + 4, end) === end) return 64;
    }
    // A C string has its NUL with it.
    const textEnd = Math.min(bytes[end - 1] === 0 ? end - 1 : end, at + 4 + SAMPLE);
    return textEnd < at + 6 ? 0 : utf8Evidence(bytes, at + 4, textEnd);
  },
};

/**
 * A leaf that its codec measures. A failed read is slow, so `mayStart` must rule out most places. Without `isLikely`,
 * any value that decodes is taken.
 */
function decoded<Value>(
  codec: Codec<Value, never>,
  field: string,
  mayStart: (data: Data, at: number) => boolean,
  evidence: (data: Data, at: number) => number,
  isLikely?: (value: Value) => boolean,
): Leaf {
  // Other bytes can decode as a type, but Qt would not have written them so, and they would not be written back.
  const isExact = (value: Value, bytes: Uint8Array, { options }: Data): boolean =>
    firstDifference(encode(codec, value as never, options), bytes) < 0;
  const measure = measurer(
    codec,
    isLikely && ((value, bytes, data) => isLikely(value) && isExact(value, bytes, data)),
  );
  const end = (data: Data, at: number): number => (mayStart(data, at) ? measure(data, at) : -1);
  return {
    kind: "leaf",
    type: codec.name,
    field,
    isVersioned: codec.name !== "QImage",
    end,
    evidence(data, at) {
      const bits = evidence(data, at);
      return bits > 0 && end(data, at) >= 0 ? bits : 0;
    },
  };
}

/** Whether `at` holds the header of a variant. Unlike measuring one, this is quick. */
export function mayStartVariant(data: Data, at: number): boolean {
  const id = data.int32(at);
  const isKnownRange = (id > 0 && id < 160) || id === 1024 || (id >= 4096 && id < 4120) || id === 65_536;
  if (data.format.version < 8) return isKnownRange || id === 0;
  const nullFlag = data.bytes[at + 4];
  return id === 0 ? nullFlag === 1 : isKnownRange && nullFlag <= 1;
}

/** A variant's header is just a small number, so only its surroundings can bear it out. */
export const variant: Leaf = decoded(
  qt.QVariant,
  "value",
  mayStartVariant,
  () => 0,
  () => true,
);

function startsDateTime(data: Data, at: number): boolean {
  const isWide = data.format.version >= 13;
  if (!isLikelyDay(isWide ? data.int64(at) : data.int32(at))) return false;
  const [time, spec] = isWide ? [at + 8, at + 12] : [at + 4, at + 8];
  // A day of 4 bytes and then only zeros is more often some other number.
  if (!isWide && data.int32(time) === 0 && data.bytes[spec] === 0) return false;
  return data.int32(time) >= 0 && data.int32(time) < 86_400_000 && (data.bytes[spec] + 1) % 256 <= 5;
}

function startsNullDateTime(data: Data, at: number): boolean {
  return data.format.version >= 13 ? data.int64(at) === -(2 ** 63) : data.int32(at) === 0;
}

function hasLikelyZone({ zone }: qt.QDateTime): boolean {
  return zone.kind !== "offset" || (zone.offsetSeconds % 900 === 0 && Math.abs(zone.offsetSeconds) <= 50_400);
}

/** A family, from version 16 on a style, and then a size in points and none in pixels. */
function startsFont(data: Data, at: number): boolean {
  const family = string.end(data, at);
  const size = family >= 0 && data.format.version >= 16 ? string.end(data, family) : family;
  if (size < 0 || data.format.version < 7) return false;
  const points = data.float64(size);
  return (
    points >= 4 &&
    points <= 200 &&
    Math.abs(points * 20 - Math.round(points * 20)) < 1e-4 &&
    data.int32(size + 8) === -1
  );
}

/** Newer versions add a style's name and maps, which the fields around an older font can pass for. */
function isLikelyFont({ styleName, features, variableAxes }: qt.QFont): boolean {
  if (styleName && !fontStyle.test(styleName)) return false;
  return [...features.keys(), ...variableAxes.keys()].every((tag) => /^[ -~]{4}$/.test(tag));
}

function startsImage(data: Data, at: number): boolean {
  return (
    data.int32(at) === 1 &&
    [0x89, 0x50, 0x4e, 0x47].every((byte, index) => data.bytes[at + 4 + index] === byte)
  );
}

const mayStartDateTime = (data: Data, at: number): boolean =>
  startsDateTime(data, at) || startsNullDateTime(data, at);
const mayStartImage = (data: Data, at: number): boolean => data.int32(at) === 0 || startsImage(data, at);

const packedEnd = measurer(compressed(qt.raw(), { raw: true }));

/** A block whose checksum is right, which chance does not give. */
function block(type: string, codec: Codec<unknown, never>, header: number): Leaf {
  const mayStart = (data: Data, at: number): boolean => startsZlib(data.bytes, at + header);
  const leaf = decoded(codec, "block", mayStart, (data, at) => (mayStart(data, at) ? 64 : 0));
  return { ...leaf, type, isVersioned: false };
}

export const zlibBlock: Leaf = block("zlib", zlib(qt.raw()), 0);
export const packedRest: Leaf = block("rawCompressed", compressed(qt.raw(), { raw: true }), 4);

const fontEvidence = (data: Data, at: number): number =>
  startsFont(data, at) && string.evidence(data, at) > 0 ? 128 : 0;

/** Where two fit the same bytes, the earlier one is taken. */
const evidentLeaves: readonly Leaf[] = [
  decoded(qt.QFont, "font", startsFont, fontEvidence, isLikelyFont),
  byteArray,
  string,
  decoded(
    qt.QDateTime,
    "time",
    mayStartDateTime,
    (data, at) => (startsDateTime(data, at) ? 22 : 0),
    hasLikelyZone,
  ),
  decoded(qt.QImage, "image", mayStartImage, (data, at) => (startsImage(data, at) ? 64 : 0)),
  packedRest,
  zlibBlock,
];

/** A place whose bytes look like a leaf, whatever is around them. All else is fitted around these. */
export interface Anchor {
  readonly leaf: Leaf;
  readonly start: number;
  readonly end: number;
  readonly evidence: number;
}

/** The anchor that starts at `start`, if any. This is asked of every byte, so most must be ruled out at once. */
export function anchorAt(data: Data, start: number): Anchor | undefined {
  const first = data.int32(start);
  const isSize = first > 0 && first < data.size - start;
  const mayBeZlib = data.bytes[start] === 0x78 || data.bytes[start + 4] === 0x78;
  if (!isSize && !mayBeZlib && !isLikelyDay(first) && !(first === 0 && isLikelyDay(data.int32(start + 4)))) {
    return undefined;
  }
  for (const leaf of evidentLeaves) {
    const evidence = leaf.evidence(data, start);
    if (evidence > 0) return { leaf, start, end: leaf.end(data, start), evidence };
  }
  return undefined;
}
