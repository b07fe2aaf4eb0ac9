import { Argument, type Command, Option } from "commander";
import { UsageError } from "../failure.ts";
import { addExamples, addLimitFlag, addOutputFlags, addSettingsFlags } from "../options.ts";
import type { Session } from "../session.ts";
import type { Context, SettingsFlags } from "../settings/context.ts";
import { remove } from "../settings/delete.ts";
import { get } from "../settings/get.ts";
import { list } from "../settings/list.ts";
import { perform, type Request } from "../settings/perform.ts";
import { set } from "../settings/set.ts";
import { parsePath } from "../value-path.ts";

interface Action {
  readonly usage: string;
  readonly operands: readonly number[];
  /** Those of the {@link valueFlags} that it takes. */
  readonly flags: readonly string[];
  /** Whether its result is the new file. */
  readonly isEdit?: boolean;
  run(context: Context): Uint8Array | string;
}

const valueFlags = { json: "--json", bytes: "--bytes", at: "--at", type: "--type", fromFile: "--from-file" };

const actions: Readonly<Record<string, Action>> = {
  list: { usage: "list [group]", operands: [0, 1], flags: ["json"], run: list },
  get: { usage: "get <key>", operands: [1], flags: ["json", "bytes", "at"], run: get },
  set: { usage: "set <key> <value>", operands: [2], flags: Object.keys(valueFlags), isEdit: true, run: set },
  delete: { usage: "delete <key>", operands: [1], flags: [], isEdit: true, run: remove },
};

export function addSettings(program: Command, session: Session): void {
  const usages = Object.values(actions).map(({ usage }) => usage);
  const command = program
    .command("settings")
    .summary("list, get, set and delete the keys of a settings file")
    .description(
      "List, get, set and delete the keys of an INI file of QSettings or KDE. A change touches only its key, and is " +
        "saved wholly or not at all, under the lock that the program takes. set keeps a value's type, and takes " +
        "the value as get prints it. A new key is a string.",
    )
    .usage(`[options] <file> [${usages.join(" | ")}]`)
    .argument("<file>", "the file, or - for standard input and output")
    .addArgument(new Argument("[action]", "what to do").choices(Object.keys(actions)).default("list"))
    .argument("[key]", "a path such as window/size")
    .argument("[value]", "the new value; put -- before one that starts with a dash")
    .option("--at <path>", "get or set one part of the value, such as pointSize; . shows all its parts")
    .option("-t, --type <type>", "set a value of this type, such as int or QStringList")
    .option("--from-file", "read the value from the file <value>, or - for standard input")
    .addOption(new Option("--json", 'values are JSON: {"type": ..., "value": ...}').conflicts("type"))
    .addOption(
      new Option(
        "--bytes",
        "get the bytes of a QByteArray or a program's own type, or set them from the file <value>",
      ).conflicts(["type", "json"]),
    )
    .option("-l, --layout <file>", "a layout that declares the program's own types")
    .action(
      (
        path: string,
        name: string,
        key: string | undefined,
        value: string | undefined,
        flags: SettingsFlags,
      ) => perform(session, requestOf(path, name, key, value, flags)),
    );
  addSettingsFlags(command);
  addLimitFlag(command);
  addOutputFlags(command, "put the result there, and leave <file> as it is");
  addExamples(
    command,
    "qio settings app.conf",
    "qio settings app.conf get editor/zoom",
    "qio settings app.conf set editor/zoom 150",
    "qio settings app.conf set window/size 800x600",
    "qio settings app.conf set editor/font 13 --at pointSize",
    `qio settings app.conf set recent '["a.txt","b.txt"]' --type QStringList`,
    "qio settings app.conf get window/state --at . --json",
    "qio settings app.conf delete session",
  );
}

function requestOf(
  path: string,
  name: string,
  key: string | undefined,
  value: string | undefined,
  flags: SettingsFlags,
): Request {
  const { usage, operands, isEdit = false, run, flags: allowed } = actions[name];
  const count = [key, value].filter((operand) => operand !== undefined).length;
  if (!operands.includes(count) || (isEdit && /^[\\/]*$/.test(key ?? "")))
    throw new UsageError(`Cannot ${name} with those arguments: write qio settings <file> ${usage}`);
  const stray = Object.entries(valueFlags).find(([flag]) => flag in flags && !allowed.includes(flag));
  if (stray) throw new UsageError(`Cannot use ${stray[1]} with ${name}: see qio settings --help`);
  // A wrong path is wrong usage, whatever the file holds.
  parsePath(flags.at ?? "");
  return { path, flags, spelling: key ?? "", value, isEdit, run };
}
