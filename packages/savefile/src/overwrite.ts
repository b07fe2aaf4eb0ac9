import type { FileEngine } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { setMode } from "./metadata.ts";
import type { Settings } from "./options.ts";
import { failure } from "./save-error.ts";
import { call, quietly, runSync, type Steps } from "./steps.ts";
import type { Target } from "./target.ts";

const CHUNK_SIZE = 262_144;

/**
 * The direct write: copies a finished, closed file over the target. The copy blocks even in an async save, so
 * that the program can neither see the target half written, nor exit or start another save in the middle.
 */
export function* overwrite({ path, engine }: Target, source: FileEngine, settings: Settings): Steps {
  let isTouched = false;
  try {
    // It has the target's mode by now, which may not let its owner read.
    if (!source.isPermitted("read")) source.setMode(0o400);
    source.open(OpenMode.ReadOnly);
    const { mode } = settings;
    // A mode that cannot be set must be found out before the old contents go.
    engine.open(mode === undefined ? OpenMode.WriteOnly : OpenMode.ReadWrite, { mode });
    runSync(setMode(engine, mode));
    isTouched = true;
    if (mode !== undefined) engine.setSize(0);
    const chunk = new Uint8Array(CHUNK_SIZE);
    for (let count = source.read(chunk); count > 0; count = source.read(chunk)) {
      for (let done = 0; done < count; ) done += engine.write(chunk.subarray(done, count));
    }
    engine.flush();
    if (settings.sync) yield* call(engine, "sync");
    yield* call(engine, "close");
  } catch (error) {
    yield* quietly(call(engine, "close"));
    if (!isTouched) throw error;
    throw failure(
      path,
      error,
      (why) => `the direct write failed, and may have left a part: ${why}`,
      "damaged",
    );
  }
}
