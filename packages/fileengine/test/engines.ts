import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileEngine, type FileSystem, MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, onTestFinished } from "vitest";

export const at = (name: string): FileEngine => FileEngine.create(name);
export const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);
export const text = (data: Uint8Array): string => new TextDecoder().decode(data);

/** Matches an error with these fields. */
export const failure = (fields: object): Error => expect.objectContaining(fields);

/** An empty folder on disk, for the length of the running test. */
export function diskFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "qio-engine-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder.replaceAll("\\", "/");
}

/** Mounts a file system for the length of the running test, and gives the prefix. */
export function mounted(prefix = "mem:", fileSystem: FileSystem = new MemoryFileSystem()): string {
  onTestFinished(mount(prefix, fileSystem).unregister);
  return prefix;
}

export const places = [
  ["on disk", diskFolder],
  ["in memory", () => mounted()],
] as const;

export function opened(name: string, mode: OpenMode = OpenMode.ReadOnly): FileEngine {
  const engine = at(name);
  engine.open(mode);
  return engine;
}

export function put(name: string, contents = ""): string {
  using engine = opened(name, OpenMode.WriteOnly);
  engine.write(bytes(contents));
  return name;
}

export function get(name: string): string {
  using engine = opened(name);
  const data = new Uint8Array(engine.size);
  return text(data.subarray(0, engine.read(data)));
}
