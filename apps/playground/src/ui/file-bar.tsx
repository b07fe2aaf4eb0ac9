import { Braces, Download, Save, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import type { Opened } from "../protocol.ts";
import { downloadBytes, downloadJson } from "../state/downloads.ts";
import { save } from "../state/files.ts";
import { editCount, undo, view } from "../state/inspection.ts";
import { activity } from "../state/page.ts";
import { formatSize, oneLine } from "../text.ts";
import { kinds } from "./kinds.ts";

/** The open file, and what can be done with it as a whole. */
export function FileBar({ file }: { file: Opened }): JSX.Element {
  const { kind } = file.reading;
  return (
    <div class="file-bar">
      <h2>{oneLine(file.name)}</h2>
      <span class="size">{formatSize(file.bytes.length)}</span>
      {kind !== "layout" && <span class="badge">{kinds[kind].title}</span>}
      {kind === "layout" && file.isGuess && <span class="badge guess">Guess</span>}
      {editCount.value > 0 && <span class="badge edited">Edited</span>}
      <Progress />
      <div class="actions">
        <button type="button" class="quiet" disabled={editCount.value === 0} onClick={undo}>
          <Undo2 /> Undo
        </button>
        <button type="button" onClick={save}>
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

function Progress(): JSX.Element | null {
  if (!activity.value) return null;
  const { label, progress } = activity.value;
  return (
    <div class="progress">
      <progress key={progress === undefined} aria-label={label} value={progress} />
      {label}…
    </div>
  );
}
