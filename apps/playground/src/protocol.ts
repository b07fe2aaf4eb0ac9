// The plain data that passes between the page and its worker.
import type { ByteOrder, Precision } from "@qio/datastream";
import type { SettingsDialect } from "@qio/datastream/settings";
import type { FormatName } from "@qio/formats";

/** A larger file is not copied into memory. It stays where it is, and is read a piece at a time. */
export const MAX_HELD_BYTES = 64_000_000;

/** How bytes are to be read. `dialect` matters only to a settings file, and the rest only to a layout. */
export interface Reading {
  kind: FormatName | "layout";
  dialect: SettingsDialect;
  layout: string;
  version: number;
  byteOrder: ByteOrder;
  precision: Precision;
  /** Whether the text of the layout is as it was proposed. */
  isGuess: boolean;
}

/** A known format, as a menu shows it. */
export interface Kind {
  name: FormatName;
  title: string;
  about: string;
  /** Whether it has a codec, which a layout or a program can use. */
  isStream: boolean;
}

/** Something to open. A blob is read only when it is needed. Without a `reading`, it is recognised or guessed. */
export interface Source {
  name: string;
  bytes: Uint8Array | Blob;
  reading?: Partial<Reading> | undefined;
}

/** A file that has been opened, and how it is first read. */
export interface Opened {
  name: string;
  path: string;
  /** Its bytes, with all edits. */
  blob: Blob;
  reading: Reading;
}

/** The bytes from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** The indices that lead from the root of the tree to a value. */
export type Address = readonly number[];

/** The family of a value, which gives it the same colour in the tree and in the bytes. */
export type Tone = "text" | "number" | "word" | "date" | "media" | "plain";

/** An image. The same `id` means the same pixels. */
export interface Picture {
  id: number;
  blob: Blob;
}

/** A value at a glance. */
export interface Preview {
  tone: Tone;
  text: string;
  /** As `#rrggbbaa`. */
  colours?: string[];
  picture?: Picture;
  font?: { family: string; weight: number; isItalic: boolean };
}

/** One line of the value tree. */
export interface Row {
  index: number;
  depth: number;
  name: string;
  type: string;
  preview: Preview;
  /** Not set if it has no parts. */
  isExpanded: boolean | undefined;
  isComplete: boolean;
  /** Its place among its siblings, from 1, and how many they are. */
  position: number;
  siblings: number;
}

/** A value as text to be edited. */
export interface Form {
  kind: "text" | "line" | "choice" | "colour" | "json";
  text: string;
  choices?: readonly string[];
}

export interface Selection extends Range {
  row: Row;
  path: string;
  /** The ways to edit it, the handiest first, or the reason why there is none. */
  forms: Form[] | string;
  address: Address;
}

/** A change to a list, a map or the keys of a settings file: `append` to the selection, and the rest to what holds it. */
export type Arrangement = "append" | "insert" | "remove" | "up" | "down";

/** An arrangement that the selection allows. */
export interface Offer {
  action: Arrangement;
  /** What the things in the container are called. A new key has to be given a name. */
  noun: "item" | "key";
}

/** A list in the tree. `column` is the field of its records that is selected, if any. */
export interface List {
  address: Address;
  path: string;
  column?: string | undefined;
}

/** Where and why decoding stopped. If the view is complete all the same, it is only a warning. */
export interface Problem {
  message: string;
  offset?: number;
}

/** All that the page knows of the tree. It asks for the rows in sight. */
export interface View {
  rowCount: number;
  selection: Selection | undefined;
  problem: Problem | undefined;
  isComplete: boolean;
  /** The root of the volume, if the file is an archive. */
  mountedAt: string | undefined;
  offers: Offer[];
  /** The nearest list around the selection that makes a table, and the nearest that makes a plot. */
  table: List | undefined;
  plot: List | undefined;
  /** What in the layout works, but perhaps not as it was meant to. */
  warnings: Mistake[];
  /** Whether a large file has yet to be read to its end. Until then, the tree has only what was reached. */
  isPartial: boolean;
}

/** A change to the value at `path`: the index of one of its forms, and new text for that. */
export interface Edit {
  path: string;
  form: number;
  text: string;
}

/** A move in the tree: so many rows down, or a change of what is expanded. */
export type Move = number | "stepIn" | "stepOut" | "toggle" | "expandAll" | "collapseAll";

/** A mistake in the text of a layout. */
export interface Mistake {
  message: string;
  line: number;
  column: number;
}

/** The bytes after an edit or an undo. */
export interface Revision {
  blob: Blob;
  editCount: number;
  view: View;
}

/** Bytes in sight, each with its tone. */
export interface Stretch {
  start: number;
  bytes: Uint8Array;
  tones: Tone[];
}

/** A match of a search, or a difference between two files. */
export interface Finding {
  path: string;
  /** A value of the tree, or bytes. */
  place: Address | Range;
  /** In a comparison, one of the two is missing if only the other file has the value. */
  preview: Preview | undefined;
  other?: Preview | undefined;
}

export interface Findings {
  findings: Finding[];
  /** Why there may be more. */
  note: string | undefined;
}

/** The rows of a table that are in sight. A record may lack the field of a column. */
export interface TablePart {
  rowCount: number;
  columns: string[];
  rows: { index: number; name: string; cells: ({ index: number; preview: Preview } | undefined)[] }[];
}

/** A list of numbers, thinned out to what a screen can show. */
export interface Plot {
  count: number;
  /** The fields that could be plotted, if the items are records, and the one that was. */
  columns: string[];
  column: string | undefined;
  /** In the order of the list. Thinning keeps the lowest and the highest number of each stretch. */
  points: { index: number; value: number }[];
}

/** What some bytes would be as one type. */
export interface LikelyType extends Range {
  type: string;
  preview: Preview;
}

/** A layout with a new field, and where the field's name is in its text. */
export interface AddedField {
  layout: string;
  name: Range;
}

export interface Volume {
  root: string;
  title: string;
  isWritable: boolean;
}

export interface Entry {
  name: string;
  path: string;
  isFolder: boolean;
  size: number;
}

/** What has just happened in a save. */
export interface SaveStep {
  text: string;
  outcome: "going" | "failed" | "done";
  /** The target's folder at that moment. */
  entries: Entry[];
}

/** What the worker says while it works. */
export type Notice = { task: string; progress: number } | { step: SaveStep };
