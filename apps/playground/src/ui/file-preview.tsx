import { ScanSearch, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import type { Entry, Preview } from "../protocol.ts";
import { browse } from "../state/files.ts";
import { file } from "../state/inspection.ts";
import { isSample, itemAt, remove } from "../state/library.ts";
import { openPath } from "../state/opening.ts";
import { ask } from "../state/worker.ts";
import { messageOf, oneLine } from "../text.ts";
import { useAnswer } from "./use-answer.ts";
import { PictureOf } from "./value.tsx";

export function FilePreview({ entry }: { entry: Entry }): JSX.Element {
  const asText = (error: unknown): Preview => ({ tone: "plain", text: messageOf(error) });
  const preview = useAnswer(() => ask("preview", entry.path).catch(asText), [entry]);
  const item = itemAt(entry.path);
  return (
    <footer class="file-preview">
      <div class="where">
        <code>{oneLine(entry.name)}</code>
        <div class="actions">
          {item && !isSample(item) && entry.path !== file.value?.path && (
            <button type="button" class="quiet" onClick={() => remove(entry.path).then(() => browse())}>
              <Trash2 /> Remove
            </button>
          )}
          <button type="button" onClick={() => openPath(entry.path)}>
            <ScanSearch /> Look inside
          </button>
        </div>
      </div>
      {preview?.picture ? <PictureOf picture={preview.picture} /> : preview && <pre>{preview.text}</pre>}
    </footer>
  );
}
