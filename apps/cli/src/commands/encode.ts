import { fromJsonInPieces, Pieces, writeInPieces } from "@qio/datastream/pieces";
import { formats } from "@qio/formats";
import type { Command } from "commander";
import { contentOf, type KnownKind } from "../content.ts";
import { UsageError } from "../failure.ts";
import { isObject } from "../json-text.ts";
import { readJson } from "../large-json/read.ts";
import { addContentFlags, addExamples, type ContentFlags, type OutputFlags } from "../options.ts";
import { nameOf, type Session } from "../session.ts";
import { settingsFromJson } from "../settings/json.ts";

export function addEncode(program: Command, session: Session): void {
  const command = program
    .command("encode")
    .summary("turn that JSON back into the file")
    .description("Turn the JSON of qio decode back into the file. Give the flags that decode was given.")
    .argument("<json>", "the JSON file, or - for standard input")
    .action((path: string, flags: ContentFlags & OutputFlags) => {
      const choose = contentOf(session, flags);
      const json = readJson(session, session.open(path));
      const { codec, options } = choose(() => kindOf(path, json));
      session.progress.show("Encoding");
      if (codec === undefined) return session.write(settingsFromJson(Pieces.whole(json), options), flags);
      const value = fromJsonInPieces(codec, json, { limits: options.limits });
      session.stream(flags, (write) => writeInPieces(codec, value, write, options));
    });
  addContentFlags(command);
  addExamples(
    command,
    "qio encode window-state.json -o window-state.bin",
    "qio encode map.json --layout map.layout --stream-version 5.12 -o map.dat",
    `echo '["a", "b"]' | qio encode - --type QStringList -o list.bin`,
  );
}

function kindOf(path: string, json: unknown): KnownKind {
  const names = namesIn(json);
  const found = formats.find(({ jsonFields = [] }) => jsonFields.some((field) => names.has(field)));
  if (found) return found.name as KnownKind;
  throw new UsageError(
    `Cannot encode ${nameOf(path)}: it is the JSON of no kind of file that qio knows; give the --layout or --type that it was decoded with`,
  );
}

/** The names of an object's fields. No known format has many, so only the first of a large object's are looked at. */
function namesIn(json: unknown): Set<string> {
  const names = new Set<string>();
  for (const fields of json instanceof Pieces && json.is("object") ? json : [json]) {
    if (isObject(fields)) for (const name of Object.keys(fields)) names.add(name);
    if (names.size > 1000) break;
  }
  return names;
}
