import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileEngine, MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, onTestFinished } from "vitest";
import { File } from "../src/index.ts";

/** An empty folder on disk, for the length of the running test. */
export function diskFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "qio-file-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder.replaceAll("\\", "/");
}

/** An empty folder in memory, for the length of the running test, which must leave no file open. */
export function memoryFolder(): string {
  const memory = new MemoryFileSystem();
  const registration = mount("mem:", memory);
  onTestFinished(() => {
    registration.unregister();
    expect(memory.openFileCount).toBe(0);
  });
  FileEngine.create("mem:/top").mkdir();
  return "mem:/top";
}

export const places = [
  ["on disk", diskFolder],
  ["in memory", memoryFolder],
] as const;

export const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export function put(path: string, data: Uint8Array | string = ""): string {
  using file = File.open(path, OpenMode.WriteOnly);
  file.write(data);
  return path;
}

export function get(path: string): string {
  using file = File.open(path);
  return text(file.readAll());
}

/** Matches an error with these fields. */
export const failure = (fields: object): Error => expect.objectContaining(fields);
