import {
  type ByteOrder,
  DataStreamError,
  decode,
  encode,
  type FormatOptions,
  Version,
} from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { firstDifference } from "@qio/iodevice/support";
import { describeVersions } from "../versions/index.ts";
import { chooseColumns } from "./columns.ts";
import { Data, type Format } from "./data.ts";
import { guessFormat, reviseFormat } from "./format.ts";
import { fillGaps, leavesOf } from "./parts.ts";
import { MAX_TYPED_GAP, printParts } from "./print.ts";
import { scanParts } from "./scan.ts";

/** How many wrong parts are dropped one by one, before all that follows a fault is. */
const MAX_DROPPED = 3;

/** What is already known about the bytes, and so is not guessed. The precision is by default double. */
export type GuessOptions = Pick<FormatOptions, "version" | "byteOrder" | "precision">;

/** A starting point for unknown bytes. */
export interface Guess {
  /**
   * The text of a layout that says it is a guess. With the default options it decodes all of the bytes, and encodes
   * them again exactly: it sets the format itself where that is not the default.
   */
  layout: string;
  /** The stream version that the layout reads in. */
  version: Version;
  /** The versions that explain the bytes equally well, in ascending order. */
  versions: Version[];
  byteOrder: ByteOrder;
}

/** Proposes a layout for `bytes`, from the strings, variants, counts and repeated records that parse. */
export function guessLayout(bytes: Uint8Array, options: GuessOptions = {}): Guess {
  const first = guessFormat(bytes, options);
  const scanned = new Data(bytes, first.format);
  let spans = scanParts(scanned);
  const leaves = leavesOf(spans.map(({ part }) => part));
  const { format, versions } = options.version === undefined ? reviseFormat(first, leaves) : first;
  const data = format.version === first.format.version ? scanned : new Data(bytes, format);
  let end = typedEnd(data, spans.at(-1)?.end ?? 0);
  // Each attempt claims less than the one before, and the last can be raw bytes alone.
  for (let attempt = 0; ; attempt++) {
    const declarations = printParts(data, fillGaps(spans, 0, end), data.size - end, attempt === 0);
    const layout = heading(format, versions) + declarations;
    const fault = end === 0 ? -1 : findFault(layout, bytes);
    if (fault < 0) return { layout, version: format.version, versions, byteOrder: format.byteOrder };
    if (attempt === 0) continue;
    const others = spans.filter((span) => span.start > fault || span.end <= fault);
    if (attempt <= MAX_DROPPED && others.length < spans.length) {
      spans = others;
      continue;
    }
    spans = spans.filter((span) => span.end <= Math.min(fault, end - 1));
    end = spans.at(-1)?.end ?? 0;
  }
}

/** Where the raw tail starts. What follows the last span is given types if it is short and looks like numbers. */
function typedEnd(data: Data, start: number): number {
  const size = data.size - start;
  if (size <= 12 || (size <= MAX_TYPED_GAP && chooseColumns(data, [start], size).gain > size / 8))
    return data.size;
  let end = start;
  const isHeader = (at: number): boolean => Math.abs(data.int32(at)) < 65_536 || (at === 0 && isHeader(4));
  while (end < start + 16 && isHeader(end)) end += 4;
  return end;
}

/** The offset at which `layout` fails to give `bytes` back, or -1. */
function findFault(layout: string, bytes: Uint8Array): number {
  const codec = parseLayout(layout);
  try {
    return firstDifference(encode(codec, decode(codec, bytes)), bytes);
  } catch (error) {
    if (error instanceof DataStreamError) return error.offset;
    throw error;
  }
}

function heading({ version, byteOrder, precision }: Format, versions: readonly Version[]): string {
  const release = Object.entries(Version).find(([, number]) => number === version)?.[0];
  const settings = [
    version === Version.Qt_6_0 ? "" : `setVersion(${release});\n`,
    byteOrder === "big" ? "" : "setByteOrder(LittleEndian);\n",
    precision === "double" ? "" : "setFloatingPointPrecision(SinglePrecision);\n",
  ].join("");
  return [
    "// A guess: the bytes fit it, but they do not record their names or types.\n",
    `// Likely stream version: ${describeVersions(versions)}. Likely byte order: ${byteOrder}-endian.\n\n`,
    settings && `${settings}\n`,
  ].join("");
}
