import { File, FolderOpen } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Opened } from "../protocol.ts";
import { finder, isUnsaved } from "../state/inspection.ts";
import { isSample, itemAt } from "../state/library.ts";
import { keepFile } from "../state/opening.ts";
import { tab } from "../state/page.ts";
import { pickFiles } from "../state/picking.ts";
import { ask } from "../state/worker.ts";
import { formatSize, oneLine } from "../text.ts";
import { useAnswer } from "./use-answer.ts";

/** Asks which file to compare the open one with. */
export function CompareDialog({ file, onClose }: { file: Opened; onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const entries = useAnswer(() => ask("list", "mem:/"), []) ?? [];
  const others = entries.filter(({ path }) => {
    const item = itemAt(path);
    return path === file.path ? isUnsaved.value : item && !isSample(item);
  });
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const compare = (path: string): void => {
    finder.value = { path };
    tab.value = "inspect";
    onClose();
  };
  const pick = async (): Promise<void> => {
    const [picked] = await pickFiles();
    if (picked) compare(await keepFile(picked, file.reading));
  };
  return (
    <dialog ref={dialog} aria-labelledby="compare-title" onClose={onClose}>
      <h2 id="compare-title">Compare with another file</h2>
      <p>
        It is read in the same way as this one. To find where a program keeps a setting, change that setting
        in the program, and choose the same file again.
      </p>
      {others.length > 0 && (
        <div class="choices">
          {others.map(({ name, path, size }) => (
            <button key={path} type="button" onClick={() => compare(path)}>
              <File />{" "}
              <span class="name">{path === file.path ? "This file before your edits" : oneLine(name)}</span>
              <span class="size">{formatSize(size)}</span>
            </button>
          ))}
        </div>
      )}
      <div class="actions">
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="primary" onClick={pick}>
          <FolderOpen /> Choose a file
        </button>
      </div>
    </dialog>
  );
}
