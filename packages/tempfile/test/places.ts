import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Dir } from "@qio/file";
import { type FileEngine, FileEngineHandler, MemoryFileSystem, mount } from "@qio/fileengine";
import { onTestFinished } from "vitest";

/** An empty folder on the real disk, for the length of one test. */
export function diskFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "qio-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder.replaceAll("\\", "/");
}

/** An empty folder in memory, for the length of one test. */
export function memoryFolder(): string {
  const mounted = mount("mem:", new MemoryFileSystem());
  onTestFinished(() => mounted.unregister());
  new Dir("mem:/scratch").mkdir();
  return "mem:/scratch";
}

export const places: [string, () => string][] = [
  ["on disk", diskFolder],
  ["in memory", memoryFolder],
];

/** Changes the working directory, until the end of the test. */
export function enter(folder: string): void {
  const original = process.cwd();
  onTestFinished(() => process.chdir(original));
  process.chdir(folder);
}

/** Acts as a rival who guesses the next `count` new names in `folder`, and calls `plant` with each just in time. */
export function guessNames(folder: string, count: number, plant: (name: string) => void): string[] {
  const guessed: string[] = [];
  const registration = new (class extends FileEngineHandler {
    create(name: string): FileEngine | undefined {
      if (name.startsWith(`${folder}/`) && guessed.length < count && !guessed.includes(name)) {
        guessed.push(name);
        plant(name);
      }
      return undefined;
    }
  })().register();
  onTestFinished(() => registration.unregister());
  return guessed;
}

export const list = (folder: string) => new Dir(folder).entryList();
