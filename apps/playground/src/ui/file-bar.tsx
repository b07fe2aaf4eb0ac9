import {
  Braces,
  Download,
  FileCode,
  FileText,
  FolderCode,
  GitCompareArrows,
  Link,
  Save,
  Undo2,
} from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Opened } from "../protocol.ts";
import { copyLink, copyTypeScript, downloadBytes, downloadJson, downloadLayout } from "../state/exporting.ts";
import { editCount, isUnsaved, mistake, undo, view } from "../state/inspection.ts";
import { itemAt } from "../state/library.ts";
import { openCppFolder } from "../state/opening.ts";
import { vocabulary } from "../state/page.ts";
import { save } from "../state/saving.ts";
import { formatSize, oneLine } from "../text.ts";
import { CompareDialog } from "./compare-dialog.tsx";
import { Menu } from "./menu.tsx";
import { isTyping } from "./rows.tsx";

/** The open file, and what can be done with it as a whole. */
export function FileBar({ file }: { file: Opened }): JSX.Element {
  const { reading } = file;
  const format = vocabulary.value.kinds.find(({ name }) => name === reading.kind);
  const hasLayout = !format && !mistake.value;
  const [isComparing, setComparing] = useState(false);
  useEffect(() => {
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, []);
  return (
    <div class="file-bar">
      <h2>{oneLine(file.name)}</h2>
      <span class="size">{formatSize(file.blob.size)}</span>
      {format && <span class="badge">{format.title}</span>}
      {!format && reading.isGuess && <span class="badge guess">Guess</span>}
      {isUnsaved.value && <span class="badge edited">Edited</span>}
      <div class="actions">
        <button type="button" class="quiet" disabled={editCount.value === 0} onClick={undo}>
          <Undo2 /> Undo
        </button>
        <button
          type="button"
          title={itemAt(file.path)?.origin ? "Write back to the file on your disk" : "Keep in this browser"}
          onClick={save}
        >
          <Save /> Save
        </button>
        <button type="button" onClick={downloadBytes}>
          <Download /> Download
        </button>
        <Menu label="More">
          <button type="button" disabled={view.value.rowCount === 0} onClick={() => setComparing(true)}>
            <GitCompareArrows /> Compare with…
          </button>
          <button type="button" onClick={openCppFolder}>
            <FolderCode /> Import a C++ folder…
          </button>
          <hr />
          <button
            type="button"
            disabled={!(hasLayout || format?.isStream)}
            onClick={() => copyTypeScript(reading)}
          >
            <FileCode /> Copy as TypeScript
          </button>
          <button type="button" disabled={!hasLayout} onClick={() => copyLink(reading)}>
            <Link /> Copy link to layout
          </button>
          <hr />
          <button type="button" disabled={Boolean(format)} onClick={() => downloadLayout(file)}>
            <FileText /> Download layout
          </button>
          <button type="button" disabled={!view.value.isComplete} onClick={downloadJson}>
            <Braces /> Download JSON
          </button>
        </Menu>
      </div>
      {isComparing && <CompareDialog file={file} onClose={() => setComparing(false)} />}
    </div>
  );
}

/** A text box keeps Ctrl+Z for its own undo. */
function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey) return;
  if (event.key === "z" && !isTyping(event)) undo();
  if (event.key !== "s") return;
  event.preventDefault();
  save();
}
