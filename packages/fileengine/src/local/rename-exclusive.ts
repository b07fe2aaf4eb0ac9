import { linkSync, lstatSync, unlinkSync } from "node:fs";
import { codeOf } from "@qio/iodevice/support";
import { hostNames } from "../names/platform-names.ts";
import type { NativeName } from "./native-names.ts";

/**
 * Renames a file to a free name, and says whether it did. Node has no `RENAME_NOREPLACE`, but making a hard
 * link refuses a taken name just as atomically.
 */
export function renameByLink(from: NativeName, to: NativeName): boolean {
  try {
    if (!lstatSync(from).isFile()) return false;
    linkSync(from, to);
  } catch {
    // Either the file system has no hard links, or an ordinary rename will meet the same obstacle and name it.
    return false;
  }
  try {
    unlinkSync(from);
  } catch (error) {
    // If another process has removed the old name, the new one may be all that is left of the file, so keep it.
    if (codeOf(error) === "ENOENT") return true;
    unlinkSync(to);
    throw error;
  }
  return true;
}

/** Whether two names differ only in case or Unicode form and are one entry, as on a file system that ignores case. */
export function isCaseChange(from: NativeName, to: NativeName): boolean {
  const [one, other] = [String(from), String(to)];
  if (one === other || !hostNames().isSame(one, other, false)) return false;
  const [source, target] = [from, to].map((name) => lstatSync(name, { throwIfNoEntry: false, bigint: true }));
  if (!source || source.dev !== target?.dev || source.ino !== target.ino) return false;
  return source.nlink === 1n || source.isDirectory();
}
