import { FileEngine } from "@qio/fileengine";
import { IOError, OpenMode } from "@qio/iodevice";
import { quietly } from "@qio/iodevice/support";

/** Opens a temporary file again by its name, unless a link or another user's file has been put there meanwhile. */
export function reopen(name: string, mode: OpenMode, ownerId: number | undefined): FileEngine {
  const refusal = (): IOError => {
    const message = {
      action: `open "${name}"`,
      reason: "something else has taken the temporary file's name",
    };
    return new IOError(message, { kind: "OpenError", code: "EEXIST", path: name });
  };
  const engine = FileEngine.create(name);
  const named = engine.lstat();
  if (named && (named.type !== "file" || named.ownerId !== ownerId)) throw refusal();
  // Nothing may be truncated before it is known to be the entry that was just seen.
  engine.open((mode | OpenMode.ReadOnly | OpenMode.ExistingOnly) & ~OpenMode.Truncate);
  try {
    const opened = engine.stat();
    if (opened?.ownerId !== ownerId || opened?.birthTime !== named?.birthTime) throw refusal();
    if (mode & OpenMode.Truncate) engine.setSize(0);
    return engine;
  } catch (error) {
    quietly(() => engine.close());
    throw error;
  }
}
