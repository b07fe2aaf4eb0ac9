import type { FormatOptions, UserTypes } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { isUtf8Text } from "./evidence/characters.ts";
import { chooseColumns } from "./evidence/columns.ts";
import { Data, type Format } from "./evidence/data.ts";
import { type FormatGuess, guessFormat, reviseFormat } from "./evidence/format.ts";
import { knownFormatOf } from "./evidence/known.ts";
import type { Leaf } from "./evidence/leaves.ts";
import { Marks } from "./evidence/marks.ts";
import type { Inside } from "./print/contents.ts";
import { Fields } from "./print/fields.ts";
import { MAX_TYPED_GAP, observe } from "./print/observe.ts";
import { declareStruct, type Field, type Structs, settingsOf } from "./print/print.ts";
import { gap, joined, type Part, skip } from "./search/parts.ts";
import { structureOf } from "./search/structure.ts";
import { findUserTypes } from "./search/user-types.ts";

/** The steps that the search of a file may take, which is a few seconds' worth. Its blocks get a quarter each. */
const WORK = 250e6;
const MAX_BLOCK_DEPTH = 3;
/** About how many bits the parts of a layout may take to describe. A field takes 6. */
export const ROOM = 1200;

/** What the search made of some files, before it is given types and names. */
export interface Finding extends FormatGuess {
  readonly marks: Marks;
  readonly parts: readonly Part[];
  /** The parts that say the most, as many as `room` bits describe. */
  partsWithin(room: number): readonly Part[];
  /** The declarations of the user types that were worked out, and comments on those that were not. */
  readonly userTypes: string;
}

/** How a finding is turned into fields. */
export interface Describing {
  readonly given: FormatOptions;
  readonly structs: Structs;
  readonly mayNameFormats: boolean;
  /** Whether to use only types that give back any bytes exactly. */
  readonly isPlain: boolean;
  readonly depth: number;
}

/** Searches `files` for their format and their parts. */
export function search(files: readonly Uint8Array[], how: Describing): Finding {
  const first = guessFormat(files, how.given);
  const work = WORK / 4 ** how.depth;
  let marks = new Marks(new Data(files, first.format), work);
  const { text, codecs } = declareUserTypes(marks, how);
  if (codecs) marks = new Marks(new Data(files, first.format, codecs), work);
  const structure = structureOf(marks);
  const room = ROOM / (how.depth + 1);
  const isOpen = how.given.version === undefined && !codecs;
  const revised = isOpen ? reviseFormat(first, leavesOf(structure(room))) : first;
  if (revised.format.version !== first.format.version) marks = new Marks(new Data(files, revised.format), 0);
  const partsWithin = (bits: number): Part[] => withTypedTail(marks, structure(bits));
  return { ...revised, marks, parts: partsWithin(room), partsWithin, userTypes: text };
}

/** The fields of a finding, and how many bytes they leave unknown. */
export function describe(
  { marks, parts, format }: Finding,
  how: Describing,
): { fields: Field[]; unknown: number } {
  const { data } = marks;
  const typer = new Fields(marks, how.structs, how.isPlain ? undefined : insideOf(format, how));
  const fields = withConstants(data, typer.of(observe(marks, parts)));
  const rests = data.starts.map((start) => data.limit(start) - skip(marks, parts, start, true));
  const rest = rests.reduce((sum, size) => sum + size);
  if (rest > 0 || fields.length === 0) {
    fields.push({
      type: "char",
      name: "rest",
      suffix: "[]",
      comment: `${rest} bytes that are not understood`,
    });
  }
  return { fields, unknown: typer.unknown + rest };
}

function insideOf(outer: Format, how: Describing): Inside {
  const typeOf = (contents: readonly Uint8Array[]): string => {
    const known = knownFormatOf(contents);
    if (known && how.mayNameFormats) return known;
    const isText = contents.every(isUtf8Text);
    if (isText || how.depth >= MAX_BLOCK_DEPTH) {
      const comment = isText ? "text" : undefined;
      return how.structs.name("Block", [{ type: "char", name: "rest", suffix: "[]", comment }]);
    }
    const inner = { ...how, depth: how.depth + 1 };
    const finding = search(contents.slice(0, 64), inner);
    const { version } = finding.versions.includes(outer.version) ? outer : finding.format;
    const settings = settingsOf({ ...finding.format, version }, outer);
    return how.structs.name("Block", describe(finding, inner).fields, settings);
  };
  return { typeOf, mayNameFormats: how.mayNameFormats };
}

function declareUserTypes(marks: Marks, how: Describing): { text: string; codecs?: UserTypes } {
  // The declarations hold for a whole layout, so those that a block would add could clash with the outer ones.
  if (how.depth > 0) return { text: "" };
  const [known, unknown]: string[][] = [[], []];
  for (const { name, places, parts } of findUserTypes(marks)) {
    const isPlainName = /^[A-Z]\w*(::\w+)*$/.test(name) && !/^(Record|Block)\d*$/.test(name);
    if (parts && isPlainName && parts.every(({ kind }) => kind !== "list")) {
      const fields = new Fields(marks, how.structs, undefined).of(observe(marks, parts, places));
      known.push(declareStruct(name, fields));
    } else unknown.push(name);
  }
  const comment =
    unknown.length > 0 ? `// Variants hold these user types too: ${unknown.join(", ")}.\n\n` : "";
  const text = known.join("");
  return { text: comment + text, codecs: text ? parseLayout(`${text}char rest[];`).types : undefined };
}

/** What follows the last part is given types if it is short and looks like numbers. So are a few leading numbers. */
function withTypedTail(marks: Marks, parts: readonly Part[]): Part[] {
  const { data } = marks;
  const places = data.starts.map((start) => skip(marks, parts, start, true));
  const sizes = places.map((at) => data.limit(at) - at);
  const size = Math.min(...sizes);
  const isShort = size === Math.max(...sizes) && size <= MAX_TYPED_GAP;
  if (isShort && (size <= 12 || chooseColumns(data, places, size).gain > size / 8))
    return joined([...parts, gap(size)]);
  const isNumber = (at: number): boolean => Math.abs(data.int32(at)) < 65_536 || (at === 0 && isNumber(4));
  let lead = 0;
  while (lead < 16 && lead + 4 <= size && places.every((at) => isNumber(at + lead))) lead += 4;
  return joined([...parts, gap(lead)]);
}

/** A large first number is a magic number. With several files, so is each leading number that they all share. */
function withConstants(data: Data, fields: readonly Field[]): Field[] {
  const result = [...fields];
  for (let index = 0; result[index]?.type === "qint32" && !result[index].suffix; index++) {
    const values = new Set(data.starts.map((start) => data.int32(start + 4 * index) >>> 0));
    const [value] = values;
    const isMagic = index === 0 && value > 0xffffff && value < 0xffff0000;
    if (values.size > 1 || (!isMagic && data.starts.length === 1)) break;
    result[index] = isMagic
      ? { type: "quint32", name: "magic", suffix: ` = 0x${value.toString(16).toUpperCase()}` }
      : { ...result[index], suffix: ` = ${value | 0}` };
  }
  return result;
}

function leavesOf(parts: readonly Part[]): Leaf[] {
  return parts.flatMap((part) =>
    part.kind === "list" ? leavesOf(part.item) : part.kind === "leaf" ? [part] : [],
  );
}
