import { ChevronsDownUp, ChevronsUpDown, PackageOpen } from "lucide-preact";
import type { JSX } from "preact";
import type { Problem } from "../protocol.ts";
import { browse } from "../state/files.ts";
import { mistake, move, selectByte, view } from "../state/inspection.ts";
import { Details } from "./details.tsx";
import { Tree } from "./tree.tsx";

export function ValuesPane(): JSX.Element {
  const { problem, selection, mountedAt, isComplete } = view.value;
  return (
    <section class="pane values-pane" aria-label="Values">
      <header>
        <h3>Values</h3>
        {mistake.value && <span class="hint">From the last layout that parsed</span>}
        <div class="actions">
          <button
            type="button"
            class="quiet"
            aria-label="Expand all"
            title="Expand all"
            onClick={() => move("expandAll")}
          >
            <ChevronsUpDown />
          </button>
          <button
            type="button"
            class="quiet"
            aria-label="Collapse all"
            title="Collapse all"
            onClick={() => move("collapseAll")}
          >
            <ChevronsDownUp />
          </button>
        </div>
      </header>
      {problem && <ProblemNote {...problem} isWarning={isComplete} />}
      {mountedAt ? (
        <div class="placeholder">
          <PackageOpen />
          <h4>Mounted at {mountedAt}</h4>
          <button type="button" onClick={() => browse(mountedAt)}>
            Browse its files
          </button>
        </div>
      ) : (
        <>
          <Tree />
          <Details selection={selection} />
        </>
      )}
    </section>
  );
}

function ProblemNote({ message, offset, isWarning }: Problem & { isWarning: boolean }): JSX.Element {
  return (
    <div class={isWarning ? "note warning" : "note error"} role="alert">
      <p>{message}</p>
      {offset !== undefined && (
        <button type="button" onClick={() => selectByte(offset)}>
          Show
        </button>
      )}
    </div>
  );
}
