import { ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Row } from "../protocol.ts";
import { arrange, move, selectRow, view } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { indexOf, keys, listKeys, Rows } from "./rows.tsx";
import { useAnswer } from "./use-answer.ts";
import { useRows } from "./use-rows.ts";
import { Value } from "./value.tsx";

const ROW_HEIGHT = 26;

/** The rows in sight, which it asks the worker for. */
export function Tree(): JSX.Element {
  const { rowCount, selection } = view.value;
  const sight = useRows(rowCount, ROW_HEIGHT);
  const { first, count } = sight;
  const rows = useAnswer(() => ask("rows", first, count), [first, count, view.value]) ?? [];
  const selected = selection?.row.index;
  useLayoutEffect(() => {
    if (selected !== undefined) sight.reveal(selected);
  }, [selection, sight.pageSize]);

  const onClick = (event: MouseEvent): void => {
    const row = indexOf(event);
    const isOnArrow = (event.target as Element).closest(".arrow") !== null;
    if (row === undefined) return;
    const isLeaf = rows.some(({ index, isExpanded }) => index === row && isExpanded === undefined);
    if (isLeaf && event.detail === 2) startEditing();
    else selectRow(row, isOnArrow || event.detail === 2);
  };
  const onKeyDown = keys({
    ...listKeys(move, sight.pageSize),
    ArrowRight: () => move("stepIn"),
    ArrowLeft: () => move("stepOut"),
    " ": () => move("toggle"),
    "*": () => move("expandAll"),
    Enter: startEditing,
    Delete: () => view.value.offers.some(({ action }) => action === "remove") && arrange("remove"),
  });
  // Rows that the worker has yet to replace keep their own places.
  const top = sight.top + ((rows[0]?.index ?? first) - first) * ROW_HEIGHT;
  return (
    <div
      id="tree"
      class="scroller tree"
      role="tree"
      aria-label="Values"
      aria-activedescendant={selected === undefined ? undefined : `row-${selected}`}
      tabIndex={0}
      ref={sight.ref}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <Rows of={{ ...sight, top }}>
        {rows.map((row) => (
          <TreeRow key={row.index} row={row} isSelected={row.index === selected} />
        ))}
      </Rows>
    </div>
  );
}

/** Waits for the moves that are under way, or the focus would go to a form that is about to be replaced. */
export async function startEditing(): Promise<void> {
  await move(0);
  requestAnimationFrame(() => {
    const field = document.getElementById("edited-value");
    field?.focus();
    if (field instanceof HTMLTextAreaElement) field.select();
  });
}

function TreeRow({ row, isSelected }: { row: Row; isSelected: boolean }): JSX.Element {
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, since its rows come and go
    <div
      id={`row-${row.index}`}
      class={row.isComplete ? "row" : "row broken"}
      role="treeitem"
      data-index={row.index}
      aria-level={row.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.isExpanded}
      aria-selected={isSelected}
      style={{ height: `${ROW_HEIGHT}px`, "--depth": String(row.depth) }}
    >
      <span class="label">
        <span class="arrow">{row.isExpanded !== undefined && <ChevronRight />}</span>
        <span class="name">{row.name}</span>
      </span>
      <Value preview={row.preview} />
      <span class="type">{row.type}</span>
    </div>
  );
}
