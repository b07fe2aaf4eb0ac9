import { deepStrictEqual, strictEqual } from "node:assert";
import * as fs from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { File } from "@qio/file";
import { OpenMode, TextStream } from "@qio/iodevice";
import { saveFileSync } from "@qio/savefile";
import { TemporaryDir, TemporaryFile } from "@qio/tempfile";
import tmp from "tmp";
import { compare, faster, within } from "./report.ts";
import { line, times } from "./workloads.ts";

export function sumLines(path: string): number {
  using file = File.open(path, OpenMode.ReadOnly);
  let length = 0;
  for (const text of new TextStream(file).lines()) length += text.length;
  return length;
}

export async function lines(): Promise<void> {
  using folder = new TemporaryDir();
  const path = folder.filePath("lines.txt");
  fs.writeFileSync(path, times(1_000_000, line).join(""));
  const readline = async (): Promise<number> => {
    let length = 0;
    for await (const text of createInterface({ input: fs.createReadStream(path), crlfDelay: Infinity })) {
      length += text.length;
    }
    return length;
  };
  strictEqual(sumLines(path), await readline());
  await compare({ qio: () => sumLines(path), readline }, [
    faster("1M lines through `TextStream.lines()`", "qio", "`node:readline` with `for await`", "readline", 3),
  ]);
}

export function makeTemporaryFiles(count: number, folder: string): void {
  for (let index = 0; index < count; index++) TemporaryFile.open(`${folder}/qio-XXXXXX`)[Symbol.dispose]();
}

export async function temporaryFiles(): Promise<void> {
  using folder = new TemporaryDir();
  const contenders = {
    qio: () => makeTemporaryFiles(2000, folder.path),
    tmp: () => times(2000, () => tmp.fileSync({ tmpdir: folder.path }).removeCallback()),
  };
  // A full collection at a moment when no file exists discards the code that was optimised for one.
  const title = "2,000 temporary files made and removed";
  await compare(contenders, [faster(title, "qio", "`tmp`", "tmp", 2)], { collect: false });
  await compare(contenders, [faster(`${title}, just after a full collection`, "qio", "`tmp`", "tmp", 2)]);
  deepStrictEqual(fs.readdirSync(folder.path), []);
}

function syncAndReplace(file: number, draft: string, path: string): void {
  fs.fsyncSync(file);
  fs.closeSync(file);
  fs.renameSync(draft, path);
  const directory = fs.openSync(dirname(path), "r");
  fs.fsyncSync(directory);
  fs.closeSync(directory);
}

/** The least that a durable save takes. It replaces links, ignores read-only files and loses the mode. */
function leastSave(path: string, data: Uint8Array): void {
  const file = fs.openSync(`${path}.tmp`, "wx");
  fs.writeSync(file, data);
  syncAndReplace(file, `${path}.tmp`, path);
}

/** The system calls that qio makes to replace a file, with nothing between them. */
function bareSave(path: string, data: Uint8Array): void {
  fs.lstatSync(path);
  fs.lstatSync(path);
  fs.accessSync(path, fs.constants.W_OK);
  const file = fs.openSync(`${path}.tmp`, "wx", 0o600);
  fs.writeSync(file, data);
  const { mode } = fs.lstatSync(path);
  fs.fstatSync(file);
  fs.fchmodSync(file, mode);
  syncAndReplace(file, `${path}.tmp`, path);
}

export async function saves(): Promise<void> {
  using folder = new TemporaryDir();
  const paths = ["qio", "bare", "least"].map((name) => folder.filePath(name));
  for (const path of paths) fs.writeFileSync(path, "old");
  const data = new Uint8Array(4096).fill(7);
  const contenders = {
    qio: () => times(200, () => saveFileSync(paths[0], data)),
    bare: () => times(200, () => bareSave(paths[1], data)),
    least: () => times(200, () => leastSave(paths[2], data)),
  };
  saveFileSync(paths[0], data);
  bareSave(paths[1], data);
  leastSave(paths[2], data);
  for (const path of paths) deepStrictEqual(fs.readFileSync(path), Buffer.from(data));
  await compare(contenders, [
    within("200 durable saves of 4 kB", "qio", "its system calls, bare", "bare", 1.25),
    within("200 durable saves of 4 kB", "qio", "those alone that write, sync and rename", "least", 1.25),
  ]);
}
