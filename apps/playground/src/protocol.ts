// The plain data that passes between the page and its worker.
import type { ByteOrder, Precision } from "@qio/datastream";
import type { FormatName } from "@qio/formats";

/** How bytes are to be read. All but `kind` matters only to a layout. */
export interface Reading {
  kind: FormatName | "layout";
  layout: string;
  version: number;
  byteOrder: ByteOrder;
  precision: Precision;
  /** Whether the text of the layout is as it was proposed. */
  isGuess: boolean;
}

/** Something to open. Without a `reading`, it is recognised or guessed. */
export interface Source {
  name: string;
  bytes: Uint8Array;
  reading?: Partial<Reading>;
}

/** A file that has been opened, and how it is first read. */
export interface Opened {
  name: string;
  path: string;
  bytes: Uint8Array;
  reading: Reading;
}

/** The bytes from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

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
  bytes: Uint8Array;
  editCount: number;
  view: View;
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
export type Notice = { progress: number } | { step: SaveStep };
