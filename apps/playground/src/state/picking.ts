import { MAX_HELD_BYTES } from "../protocol.ts";

/** A file that the user gave. With a `handle` it can be written back. */
export interface Picked {
  file: File;
  handle?: FileSystemFileHandle | undefined;
  /** Its path inside the folder that was given, if it came in one. */
  pathInFolder?: string | undefined;
}

/** A blob of a file on disk cannot be read once that file has changed. So all but the largest are copied. */
export async function snapshot(file: File): Promise<Blob> {
  return file.size <= MAX_HELD_BYTES ? new Blob([await file.arrayBuffer()]) : file;
}

/** Asks for files. It gives none if the user thinks better of it. */
export async function pickFiles(): Promise<Picked[]> {
  try {
    const handles = await window.showOpenFilePicker?.({ multiple: true });
    if (handles)
      return await Promise.all(handles.map(async (handle) => ({ file: await handle.getFile(), handle })));
  } catch (error) {
    // A page inside another's frame has the picker, but may not use it.
    if (!(error instanceof DOMException) || error.name !== "SecurityError") {
      if (error instanceof DOMException && error.name === "AbortError") return [];
      throw error;
    }
  }
  return pickByInput({ multiple: true });
}

export function pickFolder(): Promise<Picked[]> {
  return pickByInput({ webkitdirectory: true });
}

function pickByInput(options: { multiple: true } | { webkitdirectory: true }): Promise<Picked[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", hidden: true, ...options });
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve(
        Array.from(input.files ?? [], (file) => ({
          file,
          pathInFolder: file.webkitRelativePath || undefined,
        })),
      );
      input.remove();
    };
    input.click();
  });
}

/** What was dropped, and of a folder the files whose names are `wanted`. */
export async function droppedFiles({ items }: DataTransfer, wanted: RegExp): Promise<Picked[]> {
  // The items can be read only while the event lasts, so nothing is awaited before all are taken.
  const taken = Array.from(items, async (item): Promise<Picked[]> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) {
      const files = await filesIn(entry as FileSystemDirectoryEntry, wanted);
      if (files.length === 0) throw new Error(`Cannot import ${entry.name}: it has no C++ files`);
      return files;
    }
    if (!file) return [];
    const handle = await item.getAsFileSystemHandle?.().catch(() => null);
    return [{ file, handle: (handle as FileSystemFileHandle | null) ?? undefined }];
  });
  return (await Promise.all(taken)).flat();
}

async function filesIn(folder: FileSystemDirectoryEntry, wanted: RegExp): Promise<Picked[]> {
  const reader = folder.createReader();
  const found: Picked[][] = [];
  for (;;) {
    // Each call gives some more of the entries, and none at the end.
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return found.flat();
    const taken = entries.map(async (entry): Promise<Picked[]> => {
      if (entry.name.startsWith(".")) return [];
      if (entry.isDirectory) return filesIn(entry as FileSystemDirectoryEntry, wanted);
      if (!wanted.test(entry.name)) return [];
      const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
      return [{ file, pathInFolder: entry.fullPath.slice(1) }];
    });
    found.push(...(await Promise.all(taken)));
  }
}
