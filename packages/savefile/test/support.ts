import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { File } from "@qio/file";
import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { onTestFinished } from "vitest";
import { SaveFile, type SaveOptions, saveFile, saveFileSync } from "../src/index.ts";

/** The three ways to save, which must all behave alike. */
export const savers: [string, (path: string, text: string, options?: SaveOptions) => Promise<void>][] = [
  ["saveFile", (path, text, options) => saveFile(path, text, options)],
  ["saveFileSync", async (path, text, options) => saveFileSync(path, text, options)],
  [
    "SaveFile",
    async (path, text, options) => {
      using file = SaveFile.open(path, { ...options, bufferSize: 8 });
      for (let start = 0; start < text.length; start += 5) file.write(text.slice(start, start + 5));
      file.commit();
    },
  ],
];

/** An empty folder on the real disk, for the length of one test. */
export function diskFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "qio-save-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** An empty folder in memory, for the length of one test. */
export function memoryFolder(): string {
  const mounted = mount("mem:", new MemoryFileSystem());
  onTestFinished(() => mounted.unregister());
  FileEngine.create("mem:/folder").mkdir();
  return "mem:/folder";
}

export const places: [string, () => string][] = [
  ["on disk", diskFolder],
  ["in memory", memoryFolder],
];

export function put(path: string, text: string, mode?: number): string {
  using file = File.open(path, OpenMode.WriteOnly);
  file.write(text);
  file.flush();
  if (mode !== undefined) FileEngine.create(path).setMode(mode);
  return path;
}

/** The text of a file, or `undefined` if there is none. */
export function textOf(path: string): string | undefined {
  if (!File.exists(path)) return undefined;
  using file = File.open(path, OpenMode.ReadOnly);
  return new TextDecoder().decode(file.readAll());
}

export function list(folder: string): string[] {
  return FileEngine.create(folder).entryList().sort();
}

export function modeOf(path: string): number | undefined {
  return FileEngine.create(path).stat()?.mode;
}
