import { linkSync, lstatSync, renameSync, unlinkSync } from "node:fs";
import { codeOf } from "../file-status.ts";
import type { NativeName } from "./native-names.ts";

/**
 * Renames unless the new name is taken, and says whether it did. Node has no `RENAME_NOREPLACE`, but making a
 * hard link is as atomic. Only what cannot be linked, such as a folder, is looked for first and then renamed.
 */
export function renameExclusive(from: NativeName, to: NativeName): boolean {
  const source = lstatSync(from);
  if (source.isFile() && tryLink(from, to)) {
    try {
      unlinkSync(from);
    } catch (error) {
      // If the old name went by other hands, the new one may be all that is left of the file.
      if (codeOf(error) === "ENOENT") return true;
      unlinkSync(to);
      throw error;
    }
    return true;
  }
  const target = lstatSync(to, { throwIfNoEntry: false });
  // On a file system that ignores case, "A" is found when "a" is to become it.
  const isItself =
    target?.dev === source.dev && target.ino === source.ino && (source.nlink === 1 || source.isDirectory());
  if (target && !(isItself && differInCaseOnly(String(from), String(to)))) return false;
  renameSync(from, to);
  return true;
}

function tryLink(from: NativeName, to: NativeName): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    // Either the file system has no hard links, or the rename will meet the same obstacle and name it.
    return false;
  }
}

function differInCaseOnly(one: string, other: string): boolean {
  return one !== other && one.toLowerCase() === other.toLowerCase();
}
