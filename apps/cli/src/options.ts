import type { ByteOrder, FormatOptions, Limits, Precision, Version } from "@qio/datastream";
import type { SettingsDialect } from "@qio/datastream/settings";
import { parseStreamVersion, releasesOf, type Spelling, versionSpellings } from "@qio/formats/support";
import { BufferDevice, TextStream } from "@qio/iodevice";
import { type Command, InvalidArgumentError, Option } from "commander";

export interface OutputFlags {
  output?: string | undefined;
  directWrite?: boolean | undefined;
}

export interface FormatFlags {
  streamVersion?: Version | undefined;
  byteOrder?: ByteOrder;
  precision?: Precision;
  limit?: Limits;
}

export interface InputFlags {
  from?: Spelling | "raw" | undefined;
}

/** The flags that say what a file holds. */
export interface ContentFlags extends FormatFlags {
  layout?: string;
  type?: string;
  encoding?: string;
  dialect?: SettingsDialect;
}

const limitNames = ["maxDepth", "maxItems", "maxEmptyItems", "maxBytes", "maxInflatedBytes", "maxMemory"];

/** The flags as the libraries take them. */
export function formatOf({ streamVersion, byteOrder, precision, limit }: FormatFlags): FormatOptions {
  return { version: streamVersion, byteOrder, precision, limits: limit };
}

export function addOutputFlags(command: Command, description = "save to a file, wholly or not at all"): void {
  command
    .option("-o, --output <file>", description)
    .option("--direct-write", "overwrite a file that cannot be replaced, such as a bind mount");
}

export function addFormatFlags(command: Command): void {
  const choice = (flags: string, description: string, ...names: string[]): Option =>
    new Option(flags, description).choices(names);
  command
    .option("-s, --stream-version <version>", "a number (18) or a Qt release (5.12)", versionArgument)
    .addOption(choice("--byte-order <order>", "the order of a number's bytes", "big", "little"))
    .addOption(choice("--precision <precision>", "the size of real numbers", "double", "single"));
}

/** A note for a stream version that was probably meant as a generation of Qt. */
export function versionNote(text: string): string | undefined {
  if (!/^[456]$/.test(text.trim())) return undefined;
  return `note: stream version ${text} is that of ${releasesOf(Number(text))}; for Qt ${text}, write a release such as ${text}.0`;
}

export function addInputFlag(command: Command): void {
  const option = new Option("--from <spelling>", "how the file spells its bytes, where that is in doubt");
  command.addOption(option.choices(["raw", "hex", "dump", "base64", "literal", "setting"]));
}

export function addLimitFlag(command: Command): void {
  command.option("--limit <name=number>", "change a limit that a message names", limitArgument);
}

export function addSettingsFlags(command: Command): void {
  const dialect = new Option(
    "--dialect <name>",
    "whose rules a settings file follows, where that is in doubt",
  );
  command
    .option("--encoding <name>", "the encoding of a settings file, such as latin1", encodingArgument)
    .addOption(dialect.choices(["qt", "kde"]));
}

/** The flags of `decode` and `encode`, which are the same so that either line can become the other. */
export function addContentFlags(command: Command): void {
  command
    .option("-l, --layout <file>", "a layout that describes the data, or declares types for --type")
    .option("-t, --type <type>", "the C++ type of the data, such as 'QMap<QString,int>'");
  addFormatFlags(command);
  addSettingsFlags(command);
  addLimitFlag(command);
  addOutputFlags(command);
}

export function addExamples(command: Command, ...examples: string[]): void {
  command.addHelpText("after", `\nExamples:\n${examples.map((line) => `  ${line}`).join("\n")}`);
}

function versionArgument(text: string): Version {
  try {
    return parseStreamVersion(text);
  } catch {
    throw new InvalidArgumentError(`It must be ${versionSpellings}.`);
  }
}

function limitArgument(text: string, earlier: Limits | undefined): Limits {
  const [, name, number] = /^(\w+)=(\d+)$/.exec(text) ?? [];
  if (limitNames.includes(name)) return { ...earlier, [name]: Number(number) };
  throw new InvalidArgumentError(`It must be like maxDepth=500. The limits are ${limitNames.join(", ")}.`);
}

function encodingArgument(encoding: string): string {
  try {
    return new TextStream(new BufferDevice(), { encoding }).encoding;
  } catch {
    throw new InvalidArgumentError("It must be an encoding such as utf-8, latin1 or windows-1251.");
  }
}
