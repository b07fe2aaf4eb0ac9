import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { List } from "../protocol.ts";
import { select, treeCount, view } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { indexOf, keys, listKeys, Rows } from "./rows.tsx";
import { startEditing } from "./tree.tsx";
import { useAnswer } from "./use-answer.ts";
import { useRows } from "./use-rows.ts";
import { Value } from "./value.tsx";

const ROW_HEIGHT = 26;
/** The most characters that a column makes room for, and the room around them. */
const [MAX_WIDTH, PADDING] = [32, 4];

/** A list of records, with a column for each field. Choosing a cell selects that value, which can then be edited. */
export function Table({ list: { address } }: { list: List }): JSX.Element {
  const [rowCount, setRowCount] = useState(0);
  // The heading takes the room of one row.
  const sight = useRows(rowCount + 1, ROW_HEIGHT);
  const { first, count } = sight;
  const part = useAnswer(
    () => ask("table", address, first, count),
    [address, first, count, treeCount.value, view.value.rowCount],
  );
  const { columns = [], rows = [] } = part ?? {};
  const selected = view.value.selection?.address ?? [];
  const [row, field] = address.every((index, at) => selected[at] === index)
    ? selected.slice(address.length)
    : [];
  useLayoutEffect(() => setRowCount(part?.rowCount ?? 0), [part]);
  useLayoutEffect(() => {
    if (row !== undefined) sight.reveal(row, 2);
  }, [row, sight.pageSize, rowCount > 0]);
  useLayoutEffect(
    () =>
      document
        .getElementById(`cell-${row}-${field}`)
        ?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    [field],
  );

  const go = (down: number, right = 0): unknown => {
    const to = Math.max(0, Math.min(rowCount - 1, (row ?? -1) + down));
    return select([...address, to, Math.max(0, Math.min(columns.length - 1, (field ?? 0) + right))]);
  };
  const onClick = (event: MouseEvent): void => {
    const [index, cell] = [indexOf(event), (event.target as Element).closest<HTMLElement>("[data-field]")];
    if (index === undefined) return;
    select([...address, index, ...(cell ? [Number(cell.dataset.field)] : [])]);
    if (event.detail === 2) startEditing();
  };
  const onKeyDown = keys({
    ...listKeys((down) => go(down), sight.pageSize - 1),
    ArrowLeft: () => go(0, -1),
    ArrowRight: () => go(0, 1),
    Enter: startEditing,
  });
  const top = sight.top + ((rows[0]?.index ?? first) - first) * ROW_HEIGHT;
  // A column only ever widens, so that scrolling does not shake the table.
  const widths = useRef(new Map<string | undefined, number>()).current;
  const tracks = [undefined, ...columns].map((column, at) => {
    const texts = rows.map(({ name, cells }) => (at === 0 ? name : cells[at - 1]?.preview.text) ?? "");
    const longest = Math.max(
      widths.get(column) ?? 0,
      ...[column ?? "", ...texts].map(({ length }) => length),
    );
    widths.set(column, longest);
    return Math.min(longest, MAX_WIDTH) + PADDING;
  });
  const style = {
    "--tracks": tracks.map((width, at) => (at === 0 ? `${width}ch` : `minmax(0, ${width}fr)`)).join(" "),
    "--width": `${tracks.reduce((sum, width) => sum + width)}ch`,
  };
  return (
    // biome-ignore-start lint/a11y: a <table> cannot hold rows that come and go, and the grid keeps the focus for them
    <div
      id="table"
      class="scroller table"
      role="grid"
      aria-label="Records"
      aria-rowcount={rowCount + 1}
      aria-activedescendant={field === undefined ? undefined : `cell-${row}-${field}`}
      tabIndex={0}
      style={style}
      ref={sight.ref}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <div class="record heading" role="row">
        <span role="columnheader" aria-label="Item" />
        {columns.map((column) => (
          <span key={column} class="name" role="columnheader">
            {column}
          </span>
        ))}
      </div>
      <Rows of={{ ...sight, top, height: sight.height - ROW_HEIGHT }}>
        {rows.map(({ index, name, cells }) => (
          <div
            key={index}
            class="record"
            role="row"
            aria-rowindex={index + 2}
            aria-selected={index === row}
            data-index={index}
          >
            <span class="name" role="rowheader">
              {name}
            </span>
            {cells.map((cell, column) => (
              <span
                key={column}
                id={cell && `cell-${index}-${cell.index}`}
                role="gridcell"
                aria-selected={index === row && cell?.index === field}
                data-field={cell?.index}
              >
                {cell && <Value preview={cell.preview} />}
              </span>
            ))}
          </div>
        ))}
      </Rows>
    </div>
    // biome-ignore-end lint/a11y: see above
  );
}
