import { lstatSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { decodeName, encodeName, isPlainName } from "../names/name-codec.ts";
import { hostNames } from "../names/platform-names.ts";

export const isWindows: boolean = process.platform === "win32";
export const isDeno: boolean = "deno" in process.versions;

/** A name as Node's calls take it. */
export type NativeName = string | Buffer;

/** Encodes a name, unless Node would give it the same bytes. */
export function toNative(name: string): NativeName {
  return isPlainName(name) ? name : Buffer.from(encodeName(name));
}

/** Decodes a name that the system gave. Deno gives some names as strings, even when it is asked for bytes. */
export function fromNative(name: Uint8Array | string): string {
  return hostNames().standardize(typeof name === "string" ? name : decodeName(name));
}

/** The working directory of the process, even if its name is not UTF-8, or on Windows that of one drive. */
export function currentDirectory(drive?: string): string {
  const name = drive ? resolve(drive) : process.cwd();
  if (isPlainName(name) && !name.includes("\ufffd")) return hostNames().standardize(name);
  return fromNative(realpathSync.native(drive ?? ".", "buffer"));
}

/**
 * Finds out whether a folder minds the case of an entry's name, by looking the entry up in both cases. Any
 * platform can have both kinds of folder. Gives `undefined` if there is no such entry, or its name has no letter.
 */
export function probeCase(folder: string, entry: string): boolean | undefined {
  const swapped = entry.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x20));
  if (swapped === entry) return undefined;
  const [one, other, lower] = [entry, swapped, entry.toLowerCase()].map((name) => identify(folder + name));
  return (one ?? other ?? lower) === undefined ? undefined : one === undefined || one !== other;
}

function identify(name: string): string | undefined {
  try {
    const { dev, ino } = lstatSync(toNative(name), { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
