import { type ByteOrder, type FormatOptions, Version } from "@qio/datastream";
import { allVersions } from "../stream-version.ts";
import { chooseColumns } from "./columns.ts";
import { Data, type Format } from "./data.ts";
import { type Leaf, variant } from "./leaves.ts";
import { scanLeaves } from "./scan.ts";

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
export function guessFormat(bytes: Uint8Array, given: FormatOptions): FormatGuess {
  const { precision = "double" } = given;
  const sample = bytes.subarray(0, MAX_COMPARED);
  const read = (version: Version, byteOrder: ByteOrder): Data =>
    new Data(sample, { version, byteOrder, precision });
  const orderScore = (byteOrder: ByteOrder): number => {
    const data = read(given.version ?? Version.Qt_6_0, byteOrder);
    return explained(data) + chooseColumns(data, [0], Math.min(data.size, 256)).gain;
  };
  // Few programs change Qt's default, so the other order has to do clearly better.
  const byteOrder =
    given.byteOrder ?? (orderScore("little") > Math.max(orderScore("big"), 0) + 1 ? "little" : "big");

  const candidates = given.version === undefined ? sinceQt4 : [given.version];
  const scores = candidates.map((version) => explained(read(version, byteOrder)));
  const versions = candidates.filter((_, index) => scores[index] === Math.max(...scores));
  const version = versions.includes(Version.Qt_6_0) ? Version.Qt_6_0 : versions[versions.length - 1];
  return { format: { version, byteOrder, precision }, versions };
}

/** How many bytes of the sample are in leaves. */
function explained(data: Data): number {
  const spans = scanLeaves(data, Math.min(data.size, SAMPLE));
  const total = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  const isOneValue = spans.length === 1 && total === data.size && data.int32(0) > 6;
  if (data.format.version >= 8 || isOneValue) return total;
  // With no null flag, any small number in front of a value passes for a variant.
  return Math.min(total, explained(new Data(data.bytes, { ...data.format, version: 8 })));
}
