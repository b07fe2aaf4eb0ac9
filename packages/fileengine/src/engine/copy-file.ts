import { IOError, OpenMode } from "@qio/iodevice";
import { codeOf, explanationOf, quietly, randomCharacters } from "@qio/iodevice/support";
import { hostNames } from "../names/platform-names.ts";
import { engineError } from "./engine-error.ts";
import type { FileEngine } from "./file-engine.ts";
import { FileName } from "./flags.ts";
import { createEngine } from "./handlers.ts";

const CHUNK_SIZE = 262_144;

/** Copies a file between any two engines. The copy gets its name only once it is whole. */
export function copyFile(source: FileEngine, newName: string): void {
  try {
    const target = createEngine(newName);
    if (target.lstat()) throw engineError("CopyError", "make", newName, "EEXIST");
    const draftName = `.qio-${randomCharacters(12)}.tmp`;
    const draft = createEngine(hostNames().join(target.fileName(FileName.Path), draftName));
    const isInPlace = writeCopy(source, draft, () => ifSupported(() => draft.rename(newName)));
    // An engine that cannot rename is written to directly.
    if (!isInPlace) writeCopy(source, target, () => true);
  } catch (cause) {
    const message = { action: `copy "${source.name}" to "${newName}"`, ...explanationOf(cause) };
    throw new IOError(message, { kind: "CopyError", path: source.name, cause });
  }
}

/** Copies `source` to `target`, and then calls `keep`. If that gives false or anything fails, `target` is removed. */
function writeCopy(source: FileEngine, target: FileEngine, keep: () => boolean): boolean {
  let isMade = false;
  let isKept = false;
  source.open(OpenMode.ReadOnly);
  try {
    isMade = source.cloneTo(target);
    if (!isMade) {
      const mode = (source.stat()?.mode ?? 0o600) & 0o777;
      target.open(OpenMode.NewOnly, { mode });
      isMade = true;
      transfer(source, target);
      source.close();
      ifSupported(() => target.setMode(mode), "EPERM");
      target.sync();
      target.close();
    }
    isKept = keep();
    return isKept;
  } finally {
    quietly(() => source.close());
    quietly(() => target.close());
    if (isMade && !isKept) quietly(() => target.remove());
  }
}

function transfer(source: FileEngine, target: FileEngine): void {
  const chunk = new Uint8Array(Math.min(CHUNK_SIZE, Math.max(4096, source.size)));
  for (let count = source.read(chunk); count > 0; count = source.read(chunk)) {
    for (let done = 0; done < count; ) done += target.write(chunk.subarray(done, count));
  }
  target.flush();
}

/** Runs `operation`, and says whether the engine has it. FAT, for one, refuses a mode with `EPERM`. */
function ifSupported(operation: () => void, refusal = "ENOTSUP"): boolean {
  try {
    operation();
    return true;
  } catch (error) {
    if (codeOf(error) === "ENOTSUP" || codeOf(error) === refusal) return false;
    throw error;
  }
}
