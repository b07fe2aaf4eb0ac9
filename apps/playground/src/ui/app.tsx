import { X } from "lucide-preact";
import type { JSX } from "preact";
import { file } from "../state/inspection.ts";
import { tab, toast } from "../state/page.ts";
import { BytesPane } from "./bytes-pane.tsx";
import { DropZone } from "./drop-zone.tsx";
import { FileBar } from "./file-bar.tsx";
import { FilesView } from "./files-view.tsx";
import { LayoutPane } from "./layout-pane.tsx";
import { Progress } from "./progress.tsx";
import { TopBar } from "./top-bar.tsx";
import { ValuesPane } from "./values-pane.tsx";

export function App(): JSX.Element {
  const opened = file.value;
  return (
    <>
      <TopBar />
      {opened && (
        <main>
          <FileBar file={opened} />
          <div class="inspect" hidden={tab.value !== "inspect"}>
            <LayoutPane file={opened} />
            <ValuesPane key={`values of ${opened.path}`} />
            <BytesPane key={`bytes of ${opened.path}`} size={opened.blob.size} />
          </div>
          {tab.value === "files" && <FilesView />}
        </main>
      )}
      {toast.value && (
        <div class="toast" role={toast.value.isFailure ? "alert" : "status"}>
          <span>{toast.value.text}</span>
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => (toast.value = undefined)}>
            <X />
          </button>
        </div>
      )}
      <Progress />
      <DropZone />
    </>
  );
}
