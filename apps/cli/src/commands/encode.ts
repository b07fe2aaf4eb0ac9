import { encode } from "@qio/datastream";
import { fromJson } from "@qio/datastream/json";
import { formats } from "@qio/formats";
import type { Command } from "commander";
import { contentOf, type KnownKind } from "../content.ts";
import { UsageError } from "../failure.ts";
import { collapseFormats } from "../inner-formats.ts";
import { isObject, readJson } from "../json-text.ts";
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
      const json = collapseFormats(readJson(session, path));
      const { codec, options } = choose(() => kindOf(path, json));
      session.progress.show("Encoding");
      const bytes = codec
        ? encode(codec, fromJson(codec, json, { limits: options.limits }), options)
        : settingsFromJson(json, options);
      session.write(bytes, flags);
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
  const found = formats.find(
    ({ jsonFields }) => isObject(json) && jsonFields?.some((field) => field in json),
  );
  if (found) return found.name as KnownKind;
  throw new UsageError(
    `Cannot encode ${nameOf(path)}: it is the JSON of no kind of file that qio knows; give the --layout or --type that it was decoded with`,
  );
}
