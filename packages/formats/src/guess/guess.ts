import {
  type ByteOrder,
  DataStreamError,
  decode,
  encode,
  type FormatOptions,
  type Version,
} from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { firstDifference } from "@qio/iodevice/support";
import { formatTypes } from "../formats.ts";
import { describeVersions } from "../versions/versions.ts";
import { type Describing, describe, type Finding, ROOM, search } from "./describe.ts";
import { isUtf8Text } from "./evidence/characters.ts";
import { declare, defaultFormat, Structs, settingsOf } from "./print/print.ts";

/** A longer layout is no help as a start. */
const MAX_LINES = 200;

/** What is already known about the bytes, and so is not guessed. The precision is by default double. */
export interface GuessOptions extends Pick<FormatOptions, "version" | "byteOrder" | "precision"> {
  /**
   * Whether the layout reads a known format inside a byte array by its name, as in `nested<WindowGeometry>`. It must
   * then be parsed with `formatTypes` as its `userTypes`. By default, a comment names the format.
   */
  useKnownFormats?: boolean | undefined;
}

/** A starting point for unknown bytes. */
export interface Guess {
  /**
   * The text of a layout that says it is a guess. With the default options it decodes all of the bytes, and encodes
   * them again exactly: it sets the format itself where that is not the default.
   */
  layout: string;
  /** The share of the bytes that the layout gives a type to, from 0 to 1. The others are raw bytes. */
  explained: number;
  /** Whether the input is text, and so not a stream at all. */
  isText: boolean;
  /** The stream version that the layout reads in. */
  version: Version;
  /** The versions that explain the bytes equally well, in ascending order. */
  versions: Version[];
  byteOrder: ByteOrder;
}

/**
 * Proposes the shortest layout that it can find for `bytes`. Given several files of one kind, it fits them all, which
 * tells counts from constants. The same bytes always give the same guess, but a later release may guess differently.
 *
 * @throws A `TypeError` if it is given an empty list of files.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { guessLayout } from "@qio/formats";
 *
 * const { layout, explained } = guessLayout(readFileSync("contacts.dat"));
 * if (explained > 0.9) console.log(layout);
 * ```
 */
export function guessLayout(bytes: Uint8Array | readonly Uint8Array[], options: GuessOptions = {}): Guess {
  const files: readonly Uint8Array[] = Array.isArray(bytes) ? bytes : [bytes];
  if (files.length === 0) throw new TypeError("Cannot guess a layout: no file was given");
  const { useKnownFormats = false, ...given } = options;
  const how = (isPlain: boolean): Describing => ({
    given,
    structs: new Structs(),
    mayNameFormats: useKnownFormats,
    isPlain,
    depth: 0,
  });
  const isText = files.every((file) => file.length >= 4 && isUtf8Text(file));
  const finding = search(isText ? files.map(() => new Uint8Array()) : files, how(false));
  if (isText) return textGuess(finding);

  // Each attempt claims less than the one before, and the last is raw bytes alone.
  for (const isPlain of [false, true]) {
    let guess = print(finding, how(isPlain));
    for (let room = ROOM; guess.layout.split("\n").length > MAX_LINES && room > 30; ) {
      room *= 0.7;
      guess = print({ ...finding, parts: finding.partsWithin(room) }, how(isPlain));
    }
    if (givesBack(guess.layout, files)) return guess;
  }
  return print({ ...finding, parts: [], userTypes: "" }, how(true));
}

function print(finding: Finding, how: Describing): Guess {
  const { format, versions, marks } = finding;
  const { fields, unknown } = describe(finding, how);
  const size = marks.data.size - (marks.data.starts.length - 1);
  const explained = size === 0 ? 0 : 1 - unknown / size;
  const settings = settingsOf(format, defaultFormat);
  const layout = [
    "// A guess: the bytes fit it, but they do not record their names or types.\n",
    `// Likely stream version: ${describeVersions(versions)}. Likely byte order: ${format.byteOrder}-endian.\n`,
    `// It explains ${Math.floor(explained * 100)}% of the bytes.\n\n`,
    settings.length > 0 ? `${settings.join("\n")}\n\n` : "",
    `${finding.userTypes}${how.structs}${declare(fields).join("\n")}\n`,
  ].join("");
  return { layout, explained, isText: false, version: format.version, versions, byteOrder: format.byteOrder };
}

function textGuess({ format: { version, byteOrder }, versions }: Finding): Guess {
  const layout = "// A guess: this is text, and not what a QDataStream writes.\n\nchar text[];\n";
  return { layout, explained: 0, isText: true, version, versions, byteOrder };
}

function givesBack(layout: string, files: readonly Uint8Array[]): boolean {
  const codec = parseLayout(layout, { userTypes: formatTypes });
  try {
    return files.every((bytes) => firstDifference(encode(codec, decode(codec, bytes)), bytes) < 0);
  } catch (error) {
    if (error instanceof DataStreamError) return false;
    throw error;
  }
}
