import type { Codec } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { isAscii, isText } from "./characters.ts";
import type { Data } from "./data.ts";
import { measurer } from "./measure.ts";

/** A type whose size depends on its value, and that has no parts to guess. */
export interface Leaf {
  readonly kind: "leaf";
  readonly type: string;
  /** What to call a field of this type. */
  readonly field: string;
  /** Whether its bytes differ between the stream versions since Qt 4. */
  readonly isVersioned: boolean;
  /** Where a value at `at` ends, or -1 if there can be none. */
  end(data: Data, at: number): number;
  /** Whether the bytes at `at` are so like this type that they are hardly anything else. */
  isEvident(data: Data, at: number): boolean;
}

/** How many characters of a text are judged. */
const SAMPLE = 96;

const fontStyle =
  /regular|normal|standard|roman|book|medium|bold|black|heavy|light|thin|italic|oblique|condensed/i;

/** Whether a Julian day is between the years 1900 and 2200, and is not just the number 37 read two bytes off. */
export const isLikelyDay = (day: number): boolean => day > 2_415_020 && day < 2_524_594 && day % 65_536 !== 0;

function sizedEnd(data: Data, at: number): number {
  const size = data.int32(at);
  if (size === -1) return at + 4;
  return size >= 0 && at + 4 + size <= data.size ? at + 4 + size : -1;
}

export const string: Leaf = {
  kind: "leaf",
  type: "QString",
  field: "text",
  isVersioned: false,
  end(data, at) {
    const end = sizedEnd(data, at);
    // The numbers that would be mistaken for a string start with a zero.
    return end < 0 || (end - at) % 2 !== 0 || (end > at + 4 && data.uint16(at + 4) === 0) ? -1 : end;
  },
  isEvident(data, at) {
    const length = Math.min((string.end(data, at) - at - 4) / 2, SAMPLE);
    return length > 1 ? isText(data, at + 4, length) : length === 1 && isAscii(data.uint16(at + 4));
  },
};

export const byteArray: Leaf = {
  kind: "leaf",
  type: "QByteArray",
  field: "bytes",
  isVersioned: false,
  end: sizedEnd,
  isEvident(data, at) {
    const end = sizedEnd(data, at);
    if (end < at + 7 || data.bytes[at + 4] < 9 || data.bytes[at + 5] < 9) return false;
    // A C string has its NUL with it.
    const textEnd = Math.min(data.bytes[end - 1] === 0 ? end - 1 : end, at + 4 + SAMPLE);
    const text = String.fromCharCode(...data.bytes.subarray(at + 4, textEnd));
    if (/[^\t\n\r -~\x80-\xf4]/.test(text)) return false;
    // Chinese in UTF-16 is often printable as ASCII too, but it does not look like words.
    const wordy = text.replace(/[^\w\s.,:/"{}<>=-]/g, "").length;
    return wordy >= 3 && wordy * 5 >= text.length * 4;
  },
};

/** A leaf that its codec measures. A failed read is slow, so `mayStart` must rule out most places. */
function decoded<Value>(
  codec: Codec<Value, never>,
  field: string,
  mayStart: (data: Data, at: number) => boolean,
  looksRight: (data: Data, at: number) => boolean,
  isLikely: (value: Value) => boolean = () => true,
): Leaf {
  const measure = measurer(codec, isLikely);
  const end = (data: Data, at: number): number => (mayStart(data, at) ? measure(data, at) : -1);
  const isEvident = (data: Data, at: number): boolean => looksRight(data, at) && end(data, at) >= 0;
  return { kind: "leaf", type: codec.name, field, isVersioned: codec.name !== "QImage", end, isEvident };
}

function mayStartVariant(data: Data, at: number): boolean {
  const id = data.int32(at);
  const isKnownRange = (id > 0 && id < 160) || id === 1024 || (id >= 4096 && id < 4120) || id === 65_536;
  if (data.format.version < 8) return isKnownRange || id === 0;
  const nullFlag = data.bytes[at + 4];
  return id === 0 ? nullFlag === 1 : isKnownRange && nullFlag <= 1;
}

/** A variant's header is just a small number, so only its surroundings can make it evident. */
export const variant: Leaf = decoded(qt.QVariant, "value", mayStartVariant, () => false);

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
  return data.float64(size) >= 4 && data.float64(size) <= 200 && data.int32(size + 8) === -1;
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

/** Where two fit the same bytes, the earlier one is taken. */
const evidentLeaves: readonly Leaf[] = [
  decoded(
    qt.QFont,
    "font",
    startsFont,
    (data, at) => startsFont(data, at) && string.isEvident(data, at),
    isLikelyFont,
  ),
  byteArray,
  string,
  decoded(qt.QDateTime, "time", mayStartDateTime, startsDateTime, hasLikelyZone),
  decoded(qt.QImage, "image", mayStartImage, startsImage),
];

/** The leaf that evidently starts at `at`. Such places are the anchors that all else is fitted around. */
export function anchorAt(data: Data, at: number): Leaf | undefined {
  if (data.anchors[at] === 0) {
    const first = data.int32(at);
    const mayBeOne =
      (first > 0 && first < data.size) || isLikelyDay(first) || isLikelyDay(data.int32(at + 4));
    data.anchors[at] = (mayBeOne && evidentLeaves.findIndex((leaf) => leaf.isEvident(data, at)) + 1) || -1;
  }
  return data.anchors[at] > 0 ? evidentLeaves[data.anchors[at] - 1] : undefined;
}

/** The first anchor from `from` on and before `to`, or -1. */
export function findAnchor(data: Data, from: number, to: number): number {
  for (let at = from; at < Math.min(to, data.size); at++) if (anchorAt(data, at)) return at;
  return -1;
}
