import {
  ChartLine,
  ChevronsDownUp,
  ChevronsUpDown,
  FileDown,
  ListTree,
  type LucideIcon,
  PackageOpen,
  Search,
  Table2,
} from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Problem } from "../protocol.ts";
import { browse } from "../state/files.ts";
import { finder, isScanning, mistake, move, scan, selectByte, shownList, view } from "../state/inspection.ts";
import { awaitsFile } from "../state/opening.ts";
import { Details } from "./details.tsx";
import { Finder } from "./finder.tsx";
import { Plot } from "./plot.tsx";
import { isTyping } from "./rows.tsx";
import { Table } from "./table.tsx";
import { Tree } from "./tree.tsx";

export function ValuesPane(): JSX.Element {
  const { table, plot } = view.value;
  const shown = shownList.value;
  const [isExpanded, setExpanded] = useState(false);
  const toggleAll = (): void => {
    move(isExpanded ? "collapseAll" : "expandAll");
    setExpanded(!isExpanded);
  };
  useEffect(() => {
    addEventListener("keydown", searchByKey);
    return () => removeEventListener("keydown", searchByKey);
  }, []);
  return (
    <section class="pane values-pane" aria-label="Values">
      <header>
        <h3>Values</h3>
        {mistake.value && <span class="hint name">From the last layout that parsed</span>}
        <div class="actions">
          {(table || plot || shown) && (
            <div class="segments icons">
              <Tool
                icon={ListTree}
                label="Tree"
                isOn={!shown}
                onClick={() => (shownList.value = undefined)}
              />
              {table && (
                <Tool
                  icon={Table2}
                  label="Table"
                  isOn={shown?.as === "table"}
                  onClick={() => (shownList.value = { ...table, as: "table" })}
                />
              )}
              {plot && (
                <Tool
                  icon={ChartLine}
                  label="Plot"
                  isOn={shown?.as === "plot"}
                  onClick={() => (shownList.value = { ...plot, as: "plot" })}
                />
              )}
            </div>
          )}
          <Tool icon={Search} label="Search" onClick={startSearch} />
          {!shown && (
            <Tool
              icon={isExpanded ? ChevronsDownUp : ChevronsUpDown}
              label={isExpanded ? "Collapse all" : "Expand all"}
              onClick={toggleAll}
            />
          )}
        </div>
      </header>
      <Values />
    </section>
  );
}

function Values(): JSX.Element {
  const { problem, selection, mountedAt, isComplete, isPartial } = view.value;
  const shown = shownList.value;
  if (awaitsFile.value) {
    return (
      <div class="placeholder">
        <FileDown />
        <h4>This is a layout, with no data</h4>
        <p>Drop or open a file, to read it this way.</p>
      </div>
    );
  }
  if (mountedAt) {
    return (
      <div class="placeholder">
        <PackageOpen />
        <h4>Mounted at {mountedAt}</h4>
        <button type="button" onClick={() => browse(mountedAt)}>
          Browse its files
        </button>
      </div>
    );
  }
  return (
    <>
      {problem && <ProblemNote {...problem} isWarning={isComplete} />}
      {isPartial && !isScanning.value && (
        <div class="note">
          <p>Only the start of the file has been read.</p>
          <button type="button" onClick={scan}>
            Go on
          </button>
        </div>
      )}
      {finder.value && <Finder key={"query" in finder.value} wanted={finder.value} />}
      {shown?.as === "table" ? (
        <Table key={shown.path} list={shown} />
      ) : shown ? (
        <Plot list={shown} />
      ) : (
        <Tree />
      )}
      <Details selection={selection} />
    </>
  );
}

function Tool({
  icon: Icon,
  label,
  isOn,
  onClick,
}: {
  icon: LucideIcon;
  label: string;
  isOn?: boolean;
  onClick(): void;
}): JSX.Element {
  return (
    <button
      type="button"
      class="quiet"
      aria-label={label}
      title={label}
      aria-pressed={isOn}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}

function startSearch(): void {
  if (!(finder.value && "query" in finder.value)) finder.value = { query: "" };
  document.querySelector<HTMLInputElement>("#query")?.select();
}

/** The browser's own search would see only the rows in sight. In a text box, it is still the one to use. */
function searchByKey(event: KeyboardEvent): void {
  const isWanted = event.key === "f" ? event.ctrlKey || event.metaKey : event.key === "/";
  if (!isWanted || isTyping(event) || document.querySelector(".inspect[hidden], dialog[open]")) return;
  event.preventDefault();
  startSearch();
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
