import { DataStreamError, decode, encode } from "@qio/datastream";
import { inspect } from "@qio/datastream/inspect";
import { type Json, toJson } from "@qio/datastream/json";
import type { SettingsOptions } from "@qio/datastream/settings";
import { recognise } from "@qio/formats";
import { settingsToJson } from "@qio/formats/settings";
import { firstDifference } from "@qio/iodevice/support";
import type { Command } from "commander";
import { explainBadData } from "../bad-data.ts";
import { type Content, contentOf, type KnownKind, type StreamContent } from "../content.ts";
import { UsageError } from "../failure.ts";
import { expandFormats } from "../inner-formats.ts";
import { type Input, readInput } from "../input.ts";
import { formatJson } from "../json-text.ts";
import {
  addContentFlags,
  addExamples,
  addInputFlag,
  type ContentFlags,
  type InputFlags,
  type OutputFlags,
} from "../options.ts";
import { nameOf, type Session } from "../session.ts";
import { openSettings, tellDialect, warnAbout } from "../settings/open.ts";

/** The size of the largest file whose values are searched for known formats without --expand. */
const MOST_SEARCHED = 1 << 20;

export function addDecode(program: Command, session: Session): void {
  const command = program
    .command("decode")
    .summary("print a file as JSON, with nothing lost")
    .description(
      "Print a file as JSON, with nothing lost. The formats that qio formats lists need no --layout or --type. " +
        "Other data is read as version 20 (Qt 6.0), big-endian and double, unless flags or the layout say otherwise.",
    )
    .argument("<file>", "the file, its http or https URL, or - for standard input")
    .option("--expand", "also open the known formats inside values, such as a window state in base64")
    .action((path: string, flags: { expand?: boolean } & ContentFlags & InputFlags & OutputFlags) => {
      const choose = contentOf(session, flags);
      const contentIn = ({ bytes, version }: Input): Content => choose(() => kindOf(path, bytes), version);
      const input = readInput(session, path, flags, (each) => holds(each.bytes, () => contentIn(each)));
      const { bytes } = input;
      const content = contentIn(input);
      const json = content.codec
        ? streamToJson(session, bytes, content)
        : settingsFileToJson(session, path, bytes, content.options);
      session.write(formatJson(flags.expand ? expandFormats(json) : json), flags);
      if (!flags.expand && session.columnsFor(flags) && bytes.length <= MOST_SEARCHED)
        suggestExpanding(session, json);
    });
  addInputFlag(command);
  addContentFlags(command);
  addExamples(
    command,
    "qio decode window-state.bin",
    "qio decode map.dat --layout map.layout --stream-version 5.12 -o map.json",
    "qio decode message.bin --type 'QMap<QString,QVariant>'",
    "echo AAAAKg== | qio decode - --type int",
  );
}

function suggestExpanding(session: Session, json: Json): void {
  const found = new Set<string>();
  expandFormats(json, found);
  if (found.size > 0)
    session.tell(`note: some values hold known formats (${[...found].join(", ")}); --expand opens them`);
}

/** Whether `bytes` can be read as the content that the flags, or their own signature, give them. */
function holds(bytes: Uint8Array, contentIn: () => Content): boolean {
  try {
    const { codec, options } = contentIn();
    if (codec) decode(codec, bytes, options);
    return true;
  } catch (error) {
    if (error instanceof UsageError || error instanceof DataStreamError) return false;
    throw error;
  }
}

function kindOf(path: string, bytes: Uint8Array): KnownKind {
  const kind = recognise(bytes);
  if (kind !== undefined && kind !== "rcc" && kind !== "zip") return kind;
  const reason = kind
    ? `it is an archive (${kind}); look inside it with qio ls and qio cat`
    : "it is no kind of file that qio knows; describe it with --layout or --type. For a starting layout, try qio guess";
  throw new UsageError(`Cannot decode ${nameOf(path)}: ${reason}`);
}

function settingsFileToJson(
  session: Session,
  path: string,
  bytes: Uint8Array,
  options: SettingsOptions,
): Json {
  session.progress.show("Decoding");
  const opened = openSettings(path, bytes, options);
  tellDialect(session, opened);
  warnAbout(session, opened.settings);
  return settingsToJson(opened.settings, bytes);
}

function streamToJson(session: Session, bytes: Uint8Array, content: StreamContent): Json {
  const { progress } = session;
  const onProgress = (offset: number): void => progress.show("Decoding", offset / (bytes.length || 1));
  const { root, error } = inspect(content.codec, bytes, { ...content.options, onProgress });
  if (error) throw explainBadData(error, bytes, content);
  progress.show("Checking");
  const loss = lossOf(root.value, bytes, content);
  if (loss) session.tell(`warning: encode will not give the same bytes back. ${loss}`);
  progress.show("Making the JSON");
  return toJson(content.codec, root.value);
}

/** Some bytes that Qt reads are not what it would write, such as a `bool` of 2, which is often a wrong layout. */
function lossOf(value: unknown, bytes: Uint8Array, { codec, options }: StreamContent): string | undefined {
  try {
    const offset = firstDifference(encode(codec, value, options), bytes);
    if (offset < 0) return undefined;
    const { path, type } = inspect(codec, bytes, options).root.fieldAt(Math.min(offset, bytes.length - 1));
    return `They first differ at offset ${offset}, in ${path ? `${path} (${type})` : type}; check that type`;
  } catch (error) {
    if (error instanceof DataStreamError) return error.message;
    throw error;
  }
}
