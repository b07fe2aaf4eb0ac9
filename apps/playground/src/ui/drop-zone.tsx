import { useSignal } from "@preact/signals";
import { FileDown } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { cppName } from "../state/importing.ts";
import { openFiles } from "../state/opening.ts";
import { droppedFiles } from "../state/picking.ts";

/** Makes the whole window take dropped files. */
export function DropZone(): JSX.Element {
  const isOver = useSignal(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      isOver.value =
        event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null);
      if (event.type === "drop") droppedFiles(event.dataTransfer, cppName).then(openFiles);
    };
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);
  return (
    <div class="drop-zone" hidden={!isOver.value}>
      <FileDown /> Drop to look inside
      <small>C++ files or a folder give their layout</small>
    </div>
  );
}
