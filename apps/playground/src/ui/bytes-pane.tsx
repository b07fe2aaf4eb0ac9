import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { cursor, selectByte, view } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { hex } from "../text.ts";
import { indexOf, keys, listKeys, Rows } from "./rows.tsx";
import { useAnswer } from "./use-answer.ts";
import { useRows } from "./use-rows.ts";

const ROW_HEIGHT = 22;
/** The width in pixels that sixteen bytes to a row need. */
const WIDE = 510;

export function BytesPane({ bytes }: { bytes: Uint8Array }): JSX.Element {
  const goTo = ({ key, currentTarget }: { key: string; currentTarget: HTMLInputElement }): void => {
    if (key !== "Enter") return;
    const offset = Number(currentTarget.value);
    const isValid = Number.isInteger(offset) && offset >= 0 && offset < bytes.length;
    currentTarget.setCustomValidity(
      isValid ? "" : `Give a number below ${bytes.length}, in decimal or as 0x…`,
    );
    if (currentTarget.reportValidity()) selectByte(offset);
  };
  return (
    <section class="pane bytes-pane" aria-label="Bytes">
      <header>
        <h3>Bytes</h3>
        <input aria-label="Go to offset" placeholder="Go to offset" size={12} onKeyDown={goTo} />
      </header>
      <HexView bytes={bytes} />
    </section>
  );
}

function HexView({ bytes }: { bytes: Uint8Array }): JSX.Element {
  const { selection, problem, isComplete } = view.value;
  const { offset, isChosen } = cursor.value;
  const [columns, setColumns] = useState(16);
  // Where the data ends too soon, the byte that is missing is shown.
  const length = bytes.length + (problem?.offset === bytes.length ? 1 : 0);
  const rowCount = Math.ceil(length / columns);
  const sight = useRows(rowCount, ROW_HEIGHT);
  const start = sight.first * columns;
  const end = Math.min(length, start + sight.count * columns);
  const painted = useAnswer(
    async () => ({ start, tones: await ask("tones", start, end) }),
    [start, end, view.value],
  );
  useLayoutEffect(() => setColumns(sight.width >= WIDE ? 16 : 8), [sight.width]);
  useLayoutEffect(() => sight.reveal(Math.floor(offset / columns)), [cursor.value, columns]);

  const classOf = (at: number): string =>
    [
      `tone-${painted?.tones[at - painted.start] ?? "plain"}`,
      bytes[at] === 0 && "zero",
      selection && at >= selection.start && at < selection.end && "marked",
      at === offset && (isChosen ? "cursor chosen" : "cursor"),
      problem?.offset !== undefined && at > problem.offset && "unread",
      at === problem?.offset && (isComplete ? "left-over" : "failing"),
    ]
      .filter(Boolean)
      .join(" ");
  const step = (by: number): unknown =>
    selectByte(Math.max(0, Math.min(length - 1, cursor.value.offset + by)));
  const onKeyDown = keys({
    ...listKeys((rows) => step(rows * columns), sight.pageSize),
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
  });
  const onClick = (event: MouseEvent): void => {
    const at = indexOf(event);
    if (at !== undefined) selectByte(at);
  };

  const line = (_: unknown, index: number): JSX.Element => {
    const from = start + index * columns;
    const offsets = Array.from({ length: Math.min(columns, length - from) }, (_, column) => from + column);
    return (
      <div key={from} class="line" role="presentation" style={{ height: `${ROW_HEIGHT}px` }}>
        <span class="offset" aria-hidden="true">
          {hex(from, Math.max(4, hex(length).length))}
        </span>
        <span class="digits" role="presentation">
          {offsets.map((at) => (
            // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, since its rows come and go
            <span
              key={at}
              id={`byte-${at}`}
              class={classOf(at)}
              role="option"
              aria-selected={at === offset}
              data-index={at}
            >
              {at < bytes.length ? hex(bytes[at]) : "--"}
            </span>
          ))}
        </span>
        <span class="letters" aria-hidden="true">
          {offsets.map((at) => (
            <span key={at} class={classOf(at)} data-index={at}>
              {bytes[at] >= 0x20 && bytes[at] < 0x7f ? String.fromCharCode(bytes[at]) : "·"}
            </span>
          ))}
        </span>
      </div>
    );
  };
  return (
    <div
      class="scroller hex"
      role="listbox"
      aria-label="Bytes"
      aria-activedescendant={`byte-${offset}`}
      tabIndex={0}
      style={{ "--columns": String(columns) }}
      ref={sight.ref}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      <Rows of={sight}>{Array.from({ length: sight.count }, line)}</Rows>
    </div>
  );
}
