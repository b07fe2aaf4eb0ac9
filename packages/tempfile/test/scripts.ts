import * as fs from "node:fs";
import { Dir, DirIterator, File, FileInfo, FileTime } from "@qio/file";
import { FileError, IOError } from "@qio/iodevice";
import { type QtMajor, runOracle } from "@qio/qt-oracle";
import { TemporaryDir, TemporaryFile } from "../src/index.ts";
import { diskFolder, enter } from "./places.ts";

const classes = {
  file: File,
  info: FileInfo,
  dir: Dir,
  temporaryFile: TemporaryFile,
  temporaryDir: TemporaryDir,
};
const decode = (bytes) => new TextDecoder().decode(bytes);
let view: Uint8Array;

/** The calls that qio spells in another way than Qt. */
const counterparts = {
  write: (file, text) => void file.write(text),
  readAll: (file) => decode(file.readAll()),
  map(file, size) {
    view = file.map(0, size);
    return decode(view);
  },
  unmap: (file) => file.unmap(view),
  error: (file) => FileError[file.error],
  handle: (file) => file.handle >= 0,
  fileTime: (file) => String(file.fileTime(FileTime.Modification)?.getTime()),
  setFileTime: (file, time) => file.setFileTime(new Date(time), FileTime.Modification),
  tempPath: () => Dir.tempPath,
  entryList: (dir, filters) => dir.entryList({ filters }).join(),
  iteratorPath: (dir) => new DirIterator(dir.path).path,
  mkpath: (dir) => dir.mkdir({ parents: true }),
  rmpath: (dir) => dir.rmdir({ parents: true }),
};

/** `file=a open:1 readAll` makes a file named `a`, and then makes two calls on it. `file` alone goes back to it. */
function parse(script: string): string[][] {
  let current = "";
  return script.split(" ").flatMap((word) => {
    const [, name, sign, argument] = /^(\w+)([=:]?)(.*)$/.exec(word);
    if (!(name in classes)) return [[current, name, argument]];
    current = name;
    return sign ? [[name, "new", argument]] : [];
  });
}

function call(objects, [kind, name, text]: string[]): string {
  const given = text.replace("<NUL>", "\0");
  const argument = /^-?\d+$/.test(text) ? Number(text) : given || undefined;
  const object = objects[kind];
  try {
    if (name === "new") objects[kind] = new classes[kind](given);
    if (name === "new") return "ok";
    if (name in counterparts) return String(counterparts[name](object, argument) ?? "ok");
    if (typeof object[name] === "function")
      return String(object[name](argument ?? (name === "filePath" ? "" : undefined)) ?? "ok");
    return String(object[name] instanceof Date ? object[name].getTime() : object[name]);
  } catch (error) {
    if (error instanceof IOError) return "failed";
    throw error;
  }
}

function plant(): string {
  const top = diskFolder();
  fs.mkdirSync(`${top}/sub/deep`, { recursive: true });
  for (const [name, mode] of Object.entries({ a: 0o640, b: 0o755, "sub/c": 0o600 })) {
    fs.writeFileSync(`${top}/${name}`, `text-${name}`, { mode });
    fs.utimesSync(`${top}/${name}`, 2000.5, 1000.25);
  }
  for (const [name, target] of Object.entries({ toA: "a", toSub: "sub", dangling: "nowhere" })) {
    fs.symlinkSync(target, `${top}/${name}`);
  }
  return top;
}

function describeTree(folder: string): string[] {
  return fs.readdirSync(folder).flatMap((name) => {
    const path = `${folder}/${name}`;
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) return `${path} -> ${fs.readlinkSync(path)}`;
    const line = `${path} ${stats.mode.toString(8)}`;
    return stats.isFile() ? `${line} ${fs.readFileSync(path, "utf8")}` : [line, ...describeTree(path)];
  });
}

/** What the calls gave, and the files that they left. */
export interface Outcome {
  readonly answers: string[];
  readonly tree: string[];
}

function outcomeOf(top: string, calls: string[][], answers: string[]): Outcome {
  const tidy = (line) => line.replaceAll(top, "<top>").replace(/tmp-\w{6}/, "tmp-??????");
  return {
    answers: calls
      .map(([, name], index) => `${name} ${tidy(answers[index])}`)
      .filter((line) => line !== "new ok"),
    tree: describeTree(top).map(tidy),
  };
}

/** Runs a script with qio, in a fresh folder with a few files and links. */
export function runWithQio(script: string): Outcome {
  const [top, calls, objects] = [plant(), parse(script), {}];
  enter(top);
  const answers = calls.map((words) => call(objects, words));
  for (const object of Object.values(objects)) object[Symbol.dispose]?.();
  return outcomeOf(top, calls, answers);
}

/** Runs a script with Qt, in such a folder. `resources` names an `.rcc` file to register first. */
export function runWithQt(script: string, major: QtMajor, resources: string): Outcome {
  const [top, calls] = [plant(), parse(script)];
  const lines = [["enter", top], ["register", resources], ...calls].map((words) => `${words.join("\t")}\n`);
  const answers = String(runOracle("file-operations", major, [], lines.join(""))).split("\n");
  return outcomeOf(top, calls, answers.slice(2));
}
