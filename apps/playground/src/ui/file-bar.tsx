import { Braces, Download, Save, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Opened } from "../protocol.ts";
import { downloadBytes, downloadJson } from "../state/downloads.ts";
import { save } from "../state/files.ts";
import { editCount, undo, view } from "../state/inspection.ts";
import { formatSize, oneLine } from "../text.ts";
import { kinds } from "./kinds.ts";

/** The open file, and what can be done with it as a whole. */
export function FileBar({ file }: { file: Opened }): JSX.Element {
  const { kind, isGuess } = file.reading;
  useEffect(() => {
    addEventListener("keydown", undoByKey);
    return () => removeEventListener("keydown", undoByKey);
  }, []);
  return (
    <div class="file-bar">
      <h2>{oneLine(file.name)}</h2>
      <span class="size">{formatSize(file.bytes.length)}</span>
      {kind !== "layout" && <span class="badge">{kinds[kind].title}</span>}
      {kind === "layout" && isGuess && <span class="badge guess">Guess</span>}
      {editCount.value > 0 && <span class="badge edited">Edited</span>}
      <div class="actions">
        <button type="button" class="quiet" disabled={editCount.value === 0} onClick={undo}>
          <Undo2 /> Undo
        </button>
        <button type="button" title="Save to the memory volume, through SaveFile" onClick={save}>
          <Save /> Save
        </button>
        <button
          type="button"
          aria-label="Download JSON"
          disabled={!view.value.isComplete}
          onClick={downloadJson}
        >
          <Braces /> JSON
        </button>
        <button type="button" onClick={downloadBytes}>
          <Download /> Download
        </button>
      </div>
    </div>
  );
}

/** A text box keeps the key for its own undo. */
function undoByKey({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): void {
  const isTyping = target instanceof Element && target.closest("input, textarea");
  if (key === "z" && (ctrlKey || metaKey) && !shiftKey && !isTyping) undo();
}
