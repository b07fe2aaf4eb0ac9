import { type EntryType, FileEngine } from "@qio/fileengine";
import { IOError } from "@qio/iodevice";

/** Removes an entry and all that it holds, following no link. It goes on past failures, then throws the first. */
export function removeTree(path: string): void {
  const refuse = (cause: string, code: string): IOError =>
    new IOError(`Cannot remove "${path}": ${cause}`, { kind: "RemoveError", code, path });
  if (/(^|[/:])\.\.?\/*$/.test(path)) throw refuse('its name ends in "." or "..". Name the folder', "EINVAL");
  // With a slash at its end, the name of a link would stand for the link's target.
  const engine = FileEngine.create(path.replace(/(?<=[^/:])\/+$/, ""));
  const type = engine.lstat()?.type;
  if (type === undefined) return;
  if (type !== "directory" && type !== "link") throw refuse("it is not a folder", "ENOTDIR");
  const isRoot = engine.path === "/";
  if (isRoot && engine.isLocal) throw refuse("it is the root of the local file system", "EBUSY");
  const failures: unknown[] = [];
  if (isRoot) removeContents(engine, failures);
  else removeEntry(engine, type, failures);
  if (failures.length > 0) throw failures[0];
}

function removeEntry(engine: FileEngine, type: EntryType | undefined, failures: unknown[]): void {
  try {
    if (type === "directory") {
      removeContents(engine, failures);
      engine.rmdir();
    } else {
      engine.remove();
    }
  } catch (error) {
    if (!(error instanceof IOError && error.code === "ENOENT")) failures.push(error);
  }
}

function removeContents(folder: FileEngine, failures: unknown[]): void {
  // A folder that was made read-only, as unpacked archives often are, would keep its entries.
  const mode = folder.lstat()?.mode ?? 0o700;
  if ((mode & 0o700) !== 0o700) unlock(folder, mode);
  // Listed whole first: some file systems skip entries when others are removed during a listing.
  const listing = folder.beginEntryList();
  const entries = Array.from(listing, (path) => ({ path, info: listing.currentFileInfo }));
  for (const { path, info } of entries) removeEntry(FileEngine.create(path), info?.type, failures);
}

function unlock(folder: FileEngine, mode: number): void {
  try {
    folder.setMode(mode | 0o700);
  } catch {
    // It is someone else's. If that matters, the removal will say so.
  }
}
