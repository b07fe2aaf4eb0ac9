import { realpathSync } from "node:fs";
import { decodeName, encodeName, isPlainName } from "../names/name-codec.ts";
import type { FileLocation } from "../names/paths.ts";

export const isWindows: boolean = process.platform === "win32";

/** A name as Node's calls take it. */
export type NativeName = string | Buffer;

/** Encodes a name, unless Node would give it the same bytes. */
export function toNative(name: string): NativeName {
  return isPlainName(name) ? name : Buffer.from(encodeName(name));
}

/** Decodes a name that the system gave. */
export function fromNative(bytes: Uint8Array): string {
  return withSlashes(decodeName(bytes));
}

/** On Windows, the prefix is the drive or the share. Elsewhere there is none, and a colon is like any letter. */
export function locateLocal(given: string): FileLocation {
  const name = withSlashes(given);
  return { name, prefix: (isWindows && /^([a-z]:|\/\/[^/]+\/[^/]+)/i.exec(name)?.[0]) || "" };
}

/** The process's working directory, even if its name is not UTF-8. */
export function currentDirectory(): string {
  const name = process.cwd();
  if (isPlainName(name) && !name.includes("\ufffd")) return withSlashes(name);
  return fromNative(realpathSync.native(".", "buffer"));
}

function withSlashes(name: string): string {
  return isWindows ? name.replaceAll("\\", "/") : name;
}
