import { type EntryType, FileEngine, FileName, type FileStatus } from "@qio/fileengine";
import { failure, refusal } from "./save-error.ts";

/** Linux gives up after this many links in one name. */
const MAX_LINKS = 40;

const refusedTypes: Readonly<Record<Exclude<EntryType, "file">, string>> = {
  directory: "a folder",
  link: "a link that appeared during the save",
  fifo: "a FIFO",
  device: "a device",
  socket: "a socket",
};

/** The file that a save replaces. Its name is absolute, so a change of the working directory cannot move it. */
export interface Target {
  /** The name that the caller gave, for messages. */
  readonly path: string;
  /** The entry at the end of any links, which need not exist. */
  readonly engine: FileEngine;
  /** What was at that name when it was looked up. */
  readonly found: FileStatus | undefined;
}

/** Finds the file that `path` stands for now. */
export function findTarget(path: string): Target {
  const named = FileEngine.create(path);
  if (path === "") throw refusal(path, "the name is empty", "ENOENT");
  // Making such a name absolute would turn it into that of a file.
  if (/\/\.{0,2}$/.test(path)) throw refusal(path, "it is the name of a folder", "EISDIR");
  try {
    // Tidying would also let `missing/../file` lead somewhere.
    if (path.includes("/../") && !FileEngine.create(named.fileName(FileName.Path)).stat()) {
      throw refusal(path, "no such file or folder (ENOENT)", "ENOENT");
    }
    let engine = FileEngine.create(named.fileName(FileName.Absolute));
    let found = engine.lstat();
    for (let links = 0; found?.type === "link"; links++) {
      // The system must agree to follow it too. It may distrust the link, or know it as a pipe, as in /proc.
      if (links === 0) requireFile(path, engine.stat());
      if (links === MAX_LINKS) throw refusal(path, "too many levels of links (ELOOP)", "ELOOP");
      engine = FileEngine.create(engine.fileName(FileName.Link));
      found = engine.lstat();
    }
    return { path, engine, found };
  } catch (error) {
    throw failure(path, error);
  }
}

/**
 * Describes the target, or gives `undefined` if it is missing. Throws if it is one that may not be replaced.
 * `earlier` is what this gave before, and spares a check if the permissions are still the same. A caller that has
 * only just looked the target up passes `status`.
 */
export function inspect(
  { path, engine }: Target,
  earlier?: FileStatus,
  status: FileStatus | undefined = engine.lstat(),
): FileStatus | undefined {
  requireFile(path, status);
  const isKnown =
    earlier?.mode === status?.mode &&
    earlier?.ownerId === status?.ownerId &&
    earlier?.groupId === status?.groupId;
  if (!status || isKnown) return status;
  // A file that another process has just removed is not permitted either, but may be made again.
  if (!engine.isPermitted("write") && engine.lstat()) {
    throw refusal(path, "it is read-only (EACCES)", "EACCES");
  }
  return status;
}

/** The folder that holds the target. */
export function folderOf({ engine }: Target): FileEngine {
  return FileEngine.create(engine.fileName(FileName.Path));
}

/** Throws unless the entry is a regular file or is missing. */
export function requireFile(path: string, status: FileStatus | undefined): void {
  if (status === undefined || status.type === "file") return;
  const code = status.type === "directory" ? "EISDIR" : "EINVAL";
  throw refusal(path, `it is ${refusedTypes[status.type]}, and only a regular file can be replaced`, code);
}
