import { type Codec, DataStreamError, decode } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import type { Data } from "./data.ts";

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
/** From this size on, a value is not measured twice. */
const LARGE = 4096;

const commonCharacters = [
  [0x20, 0x7e],
  [0xa0, 0x17ff],
  [0x1e00, 0x2bff],
  [0x3001, 0x30ff],
  [0x4e01, 0x9fff],
  [0xac01, 0xd7a3],
  [0xd83c, 0xd83e],
  [0xdc00, 0xdfff],
  [0xfe0f, 0xffef],
];

const isSpace = (code: number): boolean => code === 9 || code === 10 || code === 13;

/** A zero low byte is what ASCII looks like when it is read one byte off. */
function isCommon(unit: number): boolean {
  if (unit < 0x7f) return unit >= 0x20 || isSpace(unit);
  return (unit & 0xff) !== 0 && commonCharacters.some(([from, to]) => unit >= from && unit <= to);
}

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
    let rare = 0;
    for (let index = 0; index < length; index++) {
      const unit = data.uint16(at + 4 + 2 * index);
      if (unit === 0) return false;
      if (!isCommon(unit)) rare++;
    }
    return length > 1 ? rare * 6 <= length : length === 1 && rare === 0 && data.uint16(at + 4) < 0x7f;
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
function decoded(
  codec: Codec<unknown, never>,
  field: string,
  mayStart: (data: Data, at: number) => boolean,
  looksRight: (data: Data, at: number) => boolean,
): Leaf {
  const measured: Codec<number, never> = {
    ...codec,
    read(input) {
      codec.read(input);
      return input.offset;
    },
  };
  const remembered = new WeakMap<Data, Map<number, number>>();
  const end = (data: Data, at: number): number => {
    const known = mayStart(data, at) ? remembered.get(data)?.get(at) : -1;
    if (known !== undefined) return known;
    let found = -1;
    try {
      found = at + decode(measured, data.bytes.subarray(at), data.options);
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
    }
    if (found < 0 || found - at > LARGE)
      remembered.set(data, (remembered.get(data) ?? new Map()).set(at, found));
    return found;
  };
  const isEvident = (data: Data, at: number): boolean => looksRight(data, at) && end(data, at) >= 0;
  return { kind: "leaf", type: codec.name, field, isVersioned: codec !== qt.QImage, end, isEvident };
}

function mayStartVariant(data: Data, at: number): boolean {
  const id = data.int32(at);
  const isKnownRange = (id > 0 && id < 140) || id === 1024 || (id >= 4096 && id < 4120) || id === 65_536;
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
  return data.int32(time) >= 0 && data.int32(time) < 86_400_000 && (data.bytes[spec] + 1) % 256 <= 5;
}

function startsNullDateTime(data: Data, at: number): boolean {
  return data.format.version >= 13 ? data.int64(at) === -(2 ** 63) : data.int32(at) === 0;
}

/** A family, from version 16 on a style, and then a size in points and none in pixels. */
function startsFont(data: Data, at: number): boolean {
  const family = string.end(data, at);
  const size = family >= 0 && data.format.version >= 16 ? string.end(data, family) : family;
  if (size < 0 || data.format.version < 7) return false;
  return data.float64(size) >= 4 && data.float64(size) <= 200 && data.int32(size + 8) === -1;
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
  decoded(qt.QFont, "font", startsFont, (data, at) => startsFont(data, at) && string.isEvident(data, at)),
  byteArray,
  string,
  decoded(qt.QDateTime, "time", mayStartDateTime, startsDateTime),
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
