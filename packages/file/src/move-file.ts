import { FileEngine, FileName, FileTime } from "@qio/fileengine";
import { IOError } from "@qio/iodevice";
import { explanationOf } from "@qio/iodevice/support";

/** Renames without overwriting. Between file systems, a file or link is copied whole and then removed. */
export function moveFile(source: FileEngine, newName: string): void {
  try {
    source.rename(newName);
  } catch (error) {
    const type = hasCode(error, "EXDEV", "ENOTSUP") ? source.lstat()?.type : "other";
    if (type !== "file" && type !== "link" && type !== undefined) throw error;
    try {
      carry(source, FileEngine.create(newName), type === "link");
    } catch (cause) {
      const message = { action: `rename "${source.name}" to "${newName}"`, ...explanationOf(cause) };
      throw new IOError(message, { kind: "RenameError", path: source.name, cause });
    }
  }
}

function carry(source: FileEngine, target: FileEngine, isLink: boolean): void {
  const modified = isLink ? undefined : source.fileTime(FileTime.Modification);
  if (isLink) target.makeLink(source.readLink());
  else source.copy(target.name);
  try {
    if (modified) ifPossible(() => target.setFileTime(modified, FileTime.Modification));
    // The new name must be on the disk before the old one goes.
    ifPossible(() => FileEngine.create(target.fileName(FileName.Path)).sync());
    source.remove();
  } catch (error) {
    // Undo the copy, but only if the original is still there. Otherwise the copy is all that is left of the file.
    if (source.lstat()) target.remove();
    throw error;
  }
}

function ifPossible(operation: () => void): void {
  try {
    operation();
  } catch (error) {
    if (!hasCode(error, "ENOTSUP", "EINVAL", "EPERM", "EACCES")) throw error;
  }
}

function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof IOError && codes.includes(error.code ?? "");
}
