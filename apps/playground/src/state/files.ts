import { batch, signal } from "@preact/signals";
import type { Entry, SaveStep, Volume } from "../protocol.ts";
import { file, isUnsaved } from "./inspection.ts";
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
export async function save(): Promise<void> {
  if (isSaving.value) return;
  isSaving.value = true;
  saveSteps.value = [];
  try {
    await browse("mem:/");
    const bytes = file.value?.bytes;
    const path = await ask("save");
    if (path === undefined || !file.value || file.value.bytes !== bytes) return;
    file.value = { ...file.value, path };
    isUnsaved.value = false;
  } finally {
    isSaving.value = false;
  }
}
