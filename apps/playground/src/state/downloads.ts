import { isUnsaved } from "./inspection.ts";
import { ask } from "./worker.ts";

/** The bytes come from the worker, so that they hold an edit that is still under way. */
export async function downloadBytes(): Promise<void> {
  download(await ask("bytes"));
  isUnsaved.value = false;
}

export async function downloadJson(): Promise<void> {
  download(await ask("json"));
}

function download(file: File): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  // Some browsers read the blob only once the user has chosen where it goes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
