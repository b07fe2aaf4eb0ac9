import { type EntryType, FileEngine } from "@qio/fileengine";
import { hostNames } from "@qio/fileengine/support";
import { IOError } from "@qio/iodevice";
import { codeOf, type Explanation, quietly } from "@qio/iodevice/support";

/** Removes an entry and all that it holds, following no link. It goes on past failures, then throws the first. */
export function removeTree(path: string): void {
  const refuse = (explanation: Explanation, code: string): IOError =>
    new IOError({ action: `remove "${path}"`, ...explanation }, { kind: "RemoveError", code, path });
  const name = hostNames().standardize(path);
  if (/(^|[/:])\.\.?\/*$/.test(name)) {
    throw refuse({ reason: 'its name ends in "." or ".."', advice: "name the folder" }, "EINVAL");
  }
  // With a slash at its end, the name of a link would stand for the link's target.
  const engine = FileEngine.create(name.replace(/(?<=[^/:])\/+$/, ""));
  if (engine.isRelativePath && engine.prefix !== "" && engine.name === engine.prefix) {
    throw refuse(
      { reason: "a drive alone stands for its working directory", advice: "name the folder" },
      "EINVAL",
    );
  }
  const status = engine.lstat();
  if (!status) return;
  const { type } = status;
  if (type !== "directory" && type !== "link") throw refuse({ reason: "it is not a folder" }, "ENOTDIR");
  const isRoot = engine.path === "/";
  if (isRoot && engine.isLocal) throw refuse({ reason: "it is the root of the local file system" }, "EBUSY");
  const failures: unknown[] = [];
  if (isRoot) removeContents(engine, status.mode, failures);
  else removeEntry(engine, type, failures);
  if (failures.length > 0) throw failures[0];
}

function removeEntry(engine: FileEngine, type: EntryType | undefined, failures: unknown[]): void {
  try {
    // A listing can take a link for a folder, so the entry's own status must agree.
    const status = type === "directory" ? engine.lstat() : undefined;
    if (status?.type === "directory") {
      removeContents(engine, status.mode, failures);
      engine.rmdir();
    } else {
      engine.remove();
    }
  } catch (error) {
    if (codeOf(error) !== "ENOENT") failures.push(error);
  }
}

function removeContents(folder: FileEngine, mode: number, failures: unknown[]): void {
  // Entries cannot be removed from a read-only folder, as unpacked archives often have, so make it writable. If that
  // fails because it is someone else's, the removal will report the error.
  if ((mode & 0o700) !== 0o700) quietly(() => folder.setMode(mode | 0o700));
  // The whole folder is listed first, because some file systems skip entries when others are removed during a listing.
  const listing = folder.beginEntryList();
  const entries = Array.from(listing, (path) => ({ path, info: listing.currentFileInfo }));
  for (const { path, info } of entries) removeEntry(FileEngine.create(path), info?.type, failures);
}
