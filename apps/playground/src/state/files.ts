import { batch, signal } from "@preact/signals";
import type { Entry, SaveStep, Volume } from "../protocol.ts";
import { editCount, file, savedCount } from "./inspection.ts";
import { noteSaved } from "./library.ts";
import { tab } from "./page.ts";
import { ask, onNotice } from "./worker.ts";

export const volumes = signal<Volume[]>([]);
export const folder = signal({ path: "mem:/", entries: [] as Entry[] });
export const isDiskFull = signal(false);
export const isSaving = signal(false);
export const saveSteps = signal<SaveStep[]>([]);

onNotice((notice) => {
  if (!("step" in notice)) return;
  saveSteps.value = [...saveSteps.value, notice.step];
  if (folder.value.path === "mem:/") folder.value = { path: "mem:/", entries: notice.step.entries };
});

export async function browse(path = folder.value.path): Promise<void> {
  const [mounted, entries] = await Promise.all([ask("volumes"), ask("list", path)]);
  batch(() => {
    volumes.value = mounted;
    folder.value = { path, entries };
    tab.value = "files";
  });
}

export async function setDiskFull(isFull: boolean): Promise<void> {
  isDiskFull.value = isFull;
  await ask("setDiskFull", isFull);
}

/** Saves the open file where the save can be watched. */
export async function saveSlowly(): Promise<void> {
  if (isSaving.value) return;
  isSaving.value = true;
  saveSteps.value = [];
  try {
    await browse("mem:/");
    const saved = file.value;
    const path = await ask("saveSlowly");
    if (path === undefined || !saved) return;
    await noteSaved(path, saved.blob, saved.reading);
    if (file.value?.path !== saved.path) return;
    savedCount.value = file.value.blob === saved.blob ? editCount.value : -1;
    file.value = { ...file.value, path };
  } finally {
    isSaving.value = false;
  }
}
