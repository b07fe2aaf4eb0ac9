import { type ByteOrder, type FormatOptions, Version } from "@qio/datastream";
import { allVersions, nearestToDefault } from "../../versions/versions.ts";
import { chooseColumns } from "./columns.ts";
import { Data, type Format } from "./data.ts";
import { type Leaf, variant } from "./leaves.ts";
import { findAnchors } from "./marks.ts";
import { scanLeaves } from "./sample.ts";

/** How much of the data formats are compared on. */
const SAMPLE = 8192;
/** A value that reaches further than this is not read once for every version. */
const MAX_COMPARED = 262_144;

/** A format, and the versions that explain the bytes as well as its own. */
export interface FormatGuess {
  readonly format: Format;
  readonly versions: Version[];
}

const sinceQt4 = allVersions.filter((version) => version >= Version.Qt_4_0);

/** `guess`, corrected by the `leaves` that were found in the end, since the comparison also counts false ones. */
export function reviseFormat({ format, versions }: FormatGuess, leaves: readonly Leaf[]): FormatGuess {
  if (!leaves.some((leaf) => leaf.isVersioned)) {
    return { format: { ...format, version: Version.Qt_6_0 }, versions: [...sinceQt4] };
  }
  const hasNullFlags = format.version >= 8 && leaves.includes(variant);
  return { format, versions: hasNullFlags ? versions.filter((version) => version >= 8) : versions };
}

/** The format that explains the most bytes. What is `given` is kept. */
export function guessFormat(files: readonly Uint8Array[], given: FormatOptions): FormatGuess {
  const { precision = "double" } = given;
  const sample = files.reduce((a, b) => (b.length > a.length ? b : a)).subarray(0, MAX_COMPARED);
  const read = (version: Version, byteOrder: ByteOrder): Data =>
    new Data([sample], { version, byteOrder, precision });
  const likeliest = given.version ?? Version.Qt_6_0;
  const byteOrder =
    given.byteOrder ?? (isLittleEndian(read(likeliest, "little"), read(likeliest, "big")) ? "little" : "big");

  const candidates = given.version === undefined ? sinceQt4 : [given.version];
  const scores = candidates.map((version) => explained(read(version, byteOrder)));
  const versions = candidates.filter((_, index) => scores[index] === Math.max(...scores));
  const version = nearestToDefault(versions);
  return { format: { version, byteOrder, precision }, versions };
}

/** Few programs change Qt's default, so the other order has to do clearly better. */
function isLittleEndian(little: Data, big: Data): boolean {
  const [littleAnchors, bigAnchors] = [little, big].map(countAnchors);
  if (littleAnchors !== bigAnchors) return littleAnchors > bigAnchors;
  const size = Math.min(big.size, 256);
  const [littleGain, bigGain] = [little, big].map((data) => chooseColumns(data, [0], size).gain);
  return littleGain > Math.max(bigGain + 1 + size / 16, size / 4);
}

function countAnchors(data: Data): number {
  // Small numbers, read in the wrong order, often pass for a string of one character.
  return findAnchors(data, Math.min(data.size, SAMPLE)).filter(({ start, end }) => end > start + 6).length;
}

/**
 * How many bytes of the sample are in leaves. Zeros at a leaf's edge count only if its neighbour is known, or the
 * version with the longest font or date would win wherever one of those is next to a 0.
 */
function explained(data: Data): number {
  const spans = scanLeaves(data, Math.min(data.size, SAMPLE));
  let total = 0;
  for (const [index, { start, end }] of spans.entries()) {
    let [from, to] = [start, end];
    if (start !== (spans[index - 1]?.end ?? 0)) while (from < to && data.bytes[from] === 0) from++;
    if (end !== (spans[index + 1]?.start ?? data.size)) while (to > from && data.bytes[to - 1] === 0) to--;
    total += to - from;
  }
  const isOneValue = spans.length === 1 && total === data.size && data.int32(0) > 6;
  if (data.format.version >= 8 || isOneValue) return total;
  // With no null flag, any small number in front of a value passes for a variant.
  return Math.min(total, explained(new Data([data.bytes], { ...data.format, version: 8 })));
}
