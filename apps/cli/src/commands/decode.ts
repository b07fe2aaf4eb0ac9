import { DataStreamError, decode } from "@qio/datastream";
import { readInPieces, toJsonInPieces } from "@qio/datastream/pieces";
import type { SettingsOptions } from "@qio/datastream/settings";
import { openPart, type Part } from "@qio/datastream/view";
import { recognise } from "@qio/formats";
import { settingsToJson } from "@qio/formats/support";
import type { Command } from "commander";
import { explainBadData } from "../bad-data.ts";
import { type Content, contentOf, type KnownKind, type StreamContent } from "../content.ts";
import { lossOf } from "../decode/loss.ts";
import { type PrintFlags, printJson } from "../decode/print.ts";
import { type Selection, select } from "../decode/select.ts";
import { UsageError } from "../failure.ts";
import { type Input, readInput } from "../input.ts";
import {
  addContentFlags,
  addExamples,
  addInputFlag,
  type ContentFlags,
  type InputFlags,
} from "../options.ts";
import type { Session } from "../session.ts";
import { openSettings, tellDialect, warnAbout } from "../settings/open.ts";
import { MOST_HELD, type Source } from "../source.ts";
import { parsePath, type Step } from "../value-path.ts";

interface DecodeFlags extends ContentFlags, InputFlags, PrintFlags {
  at?: string;
}

/** A format with no signature is told by a start that decodes, which in a large file can be long. */
const SAMPLES = [MOST_HELD, 8 * MOST_HELD, 32 * MOST_HELD];

export function addDecode(program: Command, session: Session): void {
  const command = program
    .command("decode")
    .summary("print a file as JSON, with nothing lost")
    .description(
      "Print a file as JSON, with nothing lost. The formats that qio formats lists need no --layout or --type. " +
        "Other data is read as version 20 (Qt 6.0), big-endian and double, unless flags or the layout say otherwise.",
    )
    .argument("<file>", "the file, its http or https URL, or - for standard input")
    .option("--at <path>", "print only this part, such as rooms[12].name, without decoding the rest")
    .option("--lines", "print a list or a map as JSON Lines, one item on each line")
    .option("--expand", "also open the known formats inside values, such as a window state in base64")
    .action((path: string, flags: DecodeFlags) => decodeFile(session, path, flags));
  addInputFlag(command);
  addContentFlags(command);
  addExamples(
    command,
    "qio decode window-state.bin",
    "qio decode map.dat --layout map.layout --stream-version 5.12 -o map.json",
    "qio decode map.dat --layout map.layout --at 'rooms[12].name'",
    "qio decode map.dat --layout map.layout --at rooms --lines | jq .name",
    "qio decode message.bin --type 'QMap<QString,QVariant>'",
    "echo AAAAKg== | qio decode - --type int",
  );
}

function decodeFile(session: Session, path: string, flags: DecodeFlags): void {
  const steps = parsePath(flags.at ?? ".");
  const choose = contentOf(session, flags);
  const contentIn = ({ source, version }: Input): Content => choose(() => kindOf(source), version);
  const input = readInput(session, path, flags, (each) => holds(each.source, () => contentIn(each)));
  const { source } = input;
  const content = contentIn(input);
  if (content.codec === undefined) {
    if (steps.length > 0 || flags.lines)
      throw new UsageError(
        "Cannot use --at or --lines on a settings file: use qio settings FILE get KEY --at PATH",
      );
    printJson(session, source, { json: settingsFileToJson(session, path, source, content.options) }, flags);
    return;
  }
  try {
    const selection =
      steps.length > 0 || flags.lines
        ? partToJson(session, source, content, steps, flags)
        : wholeToJson(session, source, content);
    printJson(session, source, selection, flags);
  } catch (error) {
    throw error instanceof DataStreamError ? explainBadData(error, source, content) : error;
  }
}

function wholeToJson(session: Session, source: Source, content: StreamContent): Selection {
  const { progress } = session;
  const { codec, options } = content;
  let stage = "Checking";
  progress.show(stage);
  const whole = openPart(codec, source.rewound(), options);
  const onProgress = (offset: number): void => progress.show(stage, offset / source.size);
  const value = source.isLarge ? readInPieces(whole, { onProgress }) : decode(codec, source.read(), options);
  const loss = lossOf(value, whole, source, content);
  if (loss) session.tell(`warning: encode will not give the same bytes back. ${loss}`);
  stage = "Decoding";
  return { json: toJsonInPieces(codec, value) };
}

function partToJson(
  session: Session,
  source: Source,
  { codec, options }: StreamContent,
  steps: readonly Step[],
  { lines }: DecodeFlags,
): Selection {
  session.progress.show("Searching");
  const onProgress = (offset: number): void => session.progress.show("Decoding", offset / source.size);
  // In one piece, a small input stays within the limits as a whole, however much its blocks inflate.
  const pieceSize = source.isLarge ? undefined : Infinity;
  const read = (part: Part): unknown => readInPieces(part, { pieceSize, onProgress });
  return select(openPart(codec, source.rewound(), options), steps, lines === true, read);
}

/** Whether `source` can be read as the content that the flags, or its own signature, give it. */
function holds(source: Source, contentIn: () => Content): boolean {
  try {
    const { codec, options } = contentIn();
    if (codec && source.isLarge) readInPieces(openPart(codec, source.rewound(), options));
    else if (codec) decode(codec, source.read(), options);
    return true;
  } catch (error) {
    if (error instanceof UsageError || error instanceof DataStreamError) return false;
    throw error;
  }
}

function kindOf(source: Source): KnownKind {
  let kind: ReturnType<typeof recognise>;
  for (const size of SAMPLES) {
    kind = recognise(source.read(0, size));
    if (kind !== undefined || size >= source.size) break;
  }
  if (kind !== undefined && kind !== "rcc" && kind !== "zip") return kind;
  const reason = kind
    ? `it is an archive (${kind}); look inside it with qio ls and qio cat`
    : "it is no kind of file that qio knows; describe it with --layout or --type. For a starting layout, try qio guess";
  throw new UsageError(`Cannot decode ${source.name}: ${reason}`);
}

function settingsFileToJson(
  session: Session,
  path: string,
  source: Source,
  options: SettingsOptions,
): unknown {
  session.progress.show("Decoding");
  const bytes = source.read();
  const opened = openSettings(path, bytes, options);
  tellDialect(session, opened);
  warnAbout(session, opened.settings);
  return settingsToJson(opened.settings, bytes);
}
