import { File } from "@qio/file";
import { Argument, type Command, Option } from "commander";
import { readUserTypes } from "../content.ts";
import { UsageError } from "../failure.ts";
import { addEncodingFlag, addExamples, addLimitFlag, addOutputFlags } from "../options.ts";
import type { Session } from "../session.ts";
import { type Context, get, list, remove, type SettingsFlags, set } from "../settings/actions.ts";
import { openSettings, warnAbout } from "../settings/open.ts";

interface Action {
  readonly usage: string;
  readonly operands: readonly number[];
  /** Those of the flags for values that it takes. */
  readonly flags: readonly string[];
  /** Whether its result is the new file. */
  readonly isEdit?: boolean;
  run(context: Context, ...operands: string[]): Uint8Array | string;
}

const actions: Readonly<Record<string, Action>> = {
  list: { usage: "list [group]", operands: [0, 1], flags: ["json"], run: list },
  get: { usage: "get <key>", operands: [1], flags: ["json", "bytes"], run: get },
  set: {
    usage: "set <key> <value>",
    operands: [2],
    flags: ["json", "bytes", "type"],
    isEdit: true,
    run: set,
  },
  delete: { usage: "delete <key>", operands: [1], flags: [], isEdit: true, run: remove },
};

export function addSettings(program: Command, session: Session): void {
  const command = program
    .command("settings")
    .summary("list, get, set and delete the keys of a settings file")
    .description(
      "List, get, set and delete the keys of a QSettings INI file. A change touches only its key, and is saved " +
        "wholly or not at all. set keeps a value's type, and takes the value as get prints it. A new key is a string.",
    )
    .usage(
      `[options] <file> [${Object.values(actions)
        .map(({ usage }) => usage)
        .join(" | ")}]`,
    )
    .argument("<file>", "the file, or - for standard input and output")
    .addArgument(new Argument("[action]", "what to do").choices(Object.keys(actions)).default("list"))
    .argument("[key]", "a path such as window/size")
    .argument("[value]", "the new value; put -- before one that starts with a dash")
    .option("-t, --type <type>", "set a value of this type, such as int or QStringList")
    .addOption(new Option("--json", 'values are JSON: {"type": ..., "value": ...}').conflicts("type"))
    .addOption(
      new Option("--bytes", "get a QByteArray's bytes, or set them from the file <value>").conflicts([
        "type",
        "json",
      ]),
    )
    .option("-l, --layout <file>", "a layout that declares the program's own types")
    .action(
      (
        path: string,
        name: string,
        key: string | undefined,
        value: string | undefined,
        flags: SettingsFlags,
      ) =>
        perform(
          session,
          path,
          name,
          [key, value].filter((operand) => operand !== undefined),
          flags,
        ),
    );
  addEncodingFlag(command);
  addLimitFlag(command);
  addOutputFlags(command, "put the result there, and leave <file> as it is");
  addExamples(
    command,
    "qio settings app.conf",
    "qio settings app.conf get editor/zoom",
    "qio settings app.conf set editor/zoom 150",
    `qio settings app.conf set window/size '{"width":800,"height":600}'`,
    `qio settings app.conf set recent '["a.txt","b.txt"]' --type QStringList`,
    "qio settings app.conf delete session",
    "qio settings app.conf get window/state --bytes | qio decode -",
  );
}

function perform(
  session: Session,
  path: string,
  name: string,
  operands: string[],
  flags: SettingsFlags,
): void {
  const action = actions[name];
  if (!action.operands.includes(operands.length) || (action.isEdit && /^[\\/]*$/.test(operands[0]))) {
    throw new UsageError(`Cannot ${name} with those arguments: write qio settings <file> ${action.usage}`);
  }
  const stray = ["json", "bytes", "type"].find((flag) => flag in flags && !action.flags.includes(flag));
  if (stray) throw new UsageError(`Cannot use --${stray} with ${name}: see qio settings --help`);

  const options = {
    userTypes: readUserTypes(session, flags.layout),
    encoding: flags.encoding,
    limits: flags.limit,
  };
  const isNew = name === "set" && path !== "-" && !File.exists(path);
  const bytes = isNew ? new Uint8Array() : session.read(path);
  session.progress.show("Reading");
  const settings = openSettings(path, bytes, options);
  const result = action.run({ session, settings, options, flags }, ...operands);
  session.write(result, action.isEdit ? { output: path, ...flags } : flags);
  warnAbout(session, settings);
  if (isNew && flags.output === undefined) session.tell(`note: "${path}" did not exist, and was made`);
}
