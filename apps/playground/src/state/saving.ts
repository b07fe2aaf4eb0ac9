import { messageOf } from "../text.ts";
import { Cancelled, track } from "./activity.ts";
import { editCount, file, savedCount } from "./inspection.ts";
import { type Item, itemAt, noteSaved } from "./library.ts";
import { announce } from "./page.ts";
import { snapshot } from "./picking.ts";
import { ask } from "./worker.ts";

/** Writes the open file back to the disk where the browser allows that, and keeps it in the browser's storage. */
export async function save(): Promise<void> {
  // This waits for an edit that is still under way.
  await ask("volumes");
  const [opened, count] = [file.value, editCount.value];
  if (!opened) return;
  const origin = itemAt(opened.path)?.origin;
  const blob = origin ? await writeBack(origin, opened.blob) : opened.blob;
  const isUnchanged = file.value?.blob === opened.blob;
  const path = await ask("saved", opened.path, blob, count);
  if (file.value?.path === opened.path)
    file.value = { ...file.value, path, blob: isUnchanged ? blob : file.value.blob };
  const isStored = await noteSaved(path, blob, opened.reading);
  if (!origin && !isStored) return;
  if (file.value?.path === path) savedCount.value = count;
  if (origin) announce(`Saved ${origin.handle.name} to your disk.`);
  else announce(`Saved ${opened.name} in this browser. Download it to have it on your disk.`);
}

/** The browser writes to a temporary file, and puts that in place only once it is whole. Gives the new file. */
async function writeBack(origin: NonNullable<Item["origin"]>, blob: Blob): Promise<Blob> {
  const { handle } = origin;
  const stop = new AbortController();
  try {
    await handle.requestPermission?.({ mode: "readwrite" });
    const isChanged = (await handle.getFile()).lastModified !== origin.lastModified;
    if (isChanged && !confirm(`${handle.name} has changed on disk since you opened it. Replace it?`))
      throw new Cancelled();
    await track(
      "Saving",
      () => stop.abort(new Cancelled()),
      async (setProgress) => {
        let done = 0;
        const counter = new TransformStream<Uint8Array, Uint8Array>({
          transform(chunk, controller) {
            done += chunk.length;
            setProgress(done / blob.size);
            controller.enqueue(chunk);
          },
        });
        await blob
          .stream()
          .pipeThrough(counter)
          .pipeTo(await handle.createWritable(), { signal: stop.signal });
      },
    );
    const saved = await handle.getFile();
    origin.lastModified = saved.lastModified;
    return await snapshot(saved);
  } catch (cause) {
    if (cause instanceof Cancelled) throw cause;
    throw new Error(
      `Cannot save ${handle.name}: ${messageOf(cause).replace(/\.$/, "")}; download it instead`,
      { cause },
    );
  }
}
