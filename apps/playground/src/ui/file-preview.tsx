import { ScanSearch } from "lucide-preact";
import type { JSX } from "preact";
import type { Entry, Preview } from "../protocol.ts";
import { openPath } from "../state/opening.ts";
import { ask } from "../state/worker.ts";
import { messageOf, oneLine } from "../text.ts";
import { useAnswer } from "./use-answer.ts";
import { PictureOf } from "./value.tsx";

export function FilePreview({ entry }: { entry: Entry }): JSX.Element {
  const asText = (error: unknown): Preview => ({ tone: "plain", text: messageOf(error) });
  const preview = useAnswer(() => ask("preview", entry.path).catch(asText), [entry]);
  return (
    <footer class="file-preview">
      <div class="where">
        <code>{oneLine(entry.name)}</code>
        <button type="button" onClick={() => openPath(entry.path)}>
          <ScanSearch /> Look inside
        </button>
      </div>
      {preview?.picture ? <PictureOf picture={preview.picture} /> : preview && <pre>{preview.text}</pre>}
    </footer>
  );
}
