import { file, isUnsaved } from "./inspection.ts";
import { ask } from "./worker.ts";

/** The bytes as they are. Only an edit ever encodes anything. */
export function downloadBytes(): void {
  if (!file.value) return;
  download(file.value.name, new Blob([file.value.bytes.slice()], { type: "application/octet-stream" }));
  isUnsaved.value = false;
}

export async function downloadJson(): Promise<void> {
  download(`${file.value?.name}.json`, await ask("json"));
}

function download(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  // Some browsers read the blob only once the user has chosen where it goes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
