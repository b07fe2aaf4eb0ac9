import { DirFilter, DirIterator, FileInfo } from "@qio/file";
import type { ImportProblem, SourceFile } from "@qio/formats/import";
import { decodeText } from "@qio/formats/support";
import { type Command, InvalidArgumentError } from "commander";
import { addExamples, addOutputFlags, type OutputFlags } from "../options.ts";
import { nameOf, type Session } from "../session.ts";

interface ImportFlags extends OutputFlags {
  start?: string;
  assume?: Record<string, bigint>;
  define?: Record<string, string>;
  undefine?: Record<string, null>;
}

const cppFile = /\.(?:c(?:c|pp|xx|\+\+)|h(?:h|pp|xx|\+\+)?|inl|[it]pp|mm)$/i;
const MAX_STARTS = 12;

export function addImport(program: Command, session: Session): void {
  const command = program
    .command("import")
    .summary("print a layout from a program's C++ source")
    .description(
      "Print a layout of the types that C++ files stream with QDataStream. It needs no compiler and no Qt. " +
        "What it cannot follow is left out, and named with its file and line.",
    )
    .argument("<paths...>", "source files, headers and folders of them, or - for standard input")
    .option("--start <function>", "describe the whole file that this function reads or writes")
    .option("--assume <code=number>", "the value of something that is not in the bytes", assumption)
    .option(
      "-D, --define <name[=value]>",
      "a macro that #if tests (QT_VERSION=5.15), or a type (long=qint64)",
      definition,
    )
    .option("-U, --undefine <name>", "a macro that is not defined", (name, all?: object) => ({
      ...all,
      [name]: null,
    }))
    .action(async (paths: string[], flags: ImportFlags) => {
      const { start, assume } = flags;
      const files = paths.flatMap((path) => sourcesAt(session, path));
      session.progress.show("Importing");
      // Setting up the C++ parser takes time that no other command should spend.
      const { importLayout } = await import("@qio/formats/import");
      const { layout, types, hasFields, problems, starts } = importLayout(files, {
        start,
        assume,
        defines: { ...flags.define, ...flags.undefine },
      });
      for (const problem of problems) session.tell(describe(problem));
      const more = starts.length > MAX_STARTS ? `, and ${starts.length - MAX_STARTS} more` : "";
      const advice =
        starts.length > 0
          ? `for a whole file, add --start with one of ${starts.slice(0, MAX_STARTS).join(", ")}${more}`
          : "";
      if (start !== undefined && !hasFields) {
        // What is left is worth seeing, but not worth replacing a saved layout with.
        if (flags.output === undefined) session.write(layout);
        throw new Error(`Cannot import ${start}: it could not be followed to its end`);
      }
      if (types.length === 0 && problems.length === 0 && !hasFields)
        throw new Error(
          `Cannot import ${paths.map(nameOf).join(", ")}: no operator or method there takes a QDataStream${advice && `; ${advice}`}`,
        );
      session.write(start === undefined && advice ? `${layout}\n// Note: ${advice}.\n` : layout, flags);
    });
  addOutputFlags(command);
  addExamples(
    command,
    "qio import src -o types.layout",
    "qio import src --start Map::load -o map.layout",
    "qio import src --assume version=20 -D QT_VERSION=5.15",
  );
}

function sourcesAt(session: Session, path: string): SourceFile[] {
  const isFolder = path !== "-" && new FileInfo(path).isDir;
  const names = isFolder
    ? [...new DirIterator(path, { recursive: true, filters: DirFilter.Files })]
        .filter((name) => cppFile.test(name))
        .sort()
    : [path];
  if (names.length === 0) throw new Error(`Cannot import ${nameOf(path)}: it has no C++ files`);
  // Old sources have comments in all kinds of code pages, and nothing in a comment matters here.
  return names.map((name) => ({
    name: name === "-" ? nameOf(name) : name,
    text: decodeText(session.read(name), { lenient: true }),
  }));
}

function describe({ name, file, line, reason, isLeftOut, remedy }: ImportProblem): string {
  const value =
    remedy && (/^[\w=.]+$/.test(remedy.value) ? remedy.value : `"${remedy.value.replaceAll('"', '\\"')}"`);
  const flag =
    remedy?.option === "assume"
      ? `--assume ${value}`
      : remedy?.value.includes("=")
        ? `-D ${value}`
        : `-D ${value} or -U ${value}`;
  return `${file}:${line}: ${isLeftOut ? `${name} is left out` : `note on ${name}`}: ${reason}${remedy ? `; if you know it, say so with ${flag}` : ""}`;
}

function assumption(text: string, earlier: ImportFlags["assume"]): ImportFlags["assume"] {
  const [, code, sign, value] = /^(.*[^=!<>])=\s*(-?)(\d+|0x[\da-f]+|true|false)$/i.exec(text) ?? [];
  if (code === undefined)
    throw new InvalidArgumentError(
      "It must be some code, = and an integer, true or false, as in version=20.",
    );
  const number = /^[tf]/i.test(value) ? BigInt(/^t/i.test(value)) : BigInt(value);
  return { ...earlier, [code]: sign ? -number : number };
}

function definition(text: string, earlier: ImportFlags["define"]): ImportFlags["define"] {
  const [, name, value = "1"] = /^([\w:]+)(?:=(.*))?$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("It must be NAME or NAME=VALUE.");
  return { ...earlier, [name]: value };
}
