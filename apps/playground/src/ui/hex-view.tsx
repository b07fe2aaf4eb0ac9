import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Range } from "../protocol.ts";
import { cursor, selectByte, view } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { hex } from "../text.ts";
import { indexOf, keys, listKeys, Rows } from "./rows.tsx";
import { useAnswer } from "./use-answer.ts";
import { useRows } from "./use-rows.ts";

const ROW_HEIGHT = 22;
/** The width in pixels that sixteen bytes to a row need. */
const WIDE = 510;

const isIn = (at: number, range: Range | undefined): boolean =>
  !!range && at >= range.start && at < range.end;
const digitsOf = (byte: number | undefined): string => (byte === undefined ? "" : hex(byte));
const letterOf = (byte = 0): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·");

/** The bytes in sight, which it asks the worker for. Dragging, or Shift with a click or a key, selects a range. */
export function HexView({ size, chosen }: { size: number; chosen: Range | undefined }): JSX.Element {
  const { selection, problem, isComplete } = view.value;
  const { offset } = cursor.value;
  const isDragging = useRef(false);
  const [columns, setColumns] = useState(16);
  // Where the data ends too soon, the byte that is missing is shown.
  const length = size + (problem?.offset === size ? 1 : 0);
  const rowCount = Math.ceil(length / columns);
  const sight = useRows(rowCount, ROW_HEIGHT);
  const start = sight.first * columns;
  const end = Math.min(length, start + sight.count * columns);
  // A screen more on either side is at hand, so that scrolling shows no gaps while the worker answers.
  const margin = sight.count * columns;
  const painted = useAnswer(
    () => ask("stretch", Math.max(0, start - margin), Math.min(length, end + margin)),
    [start, end, view.value],
  );
  const byteAt = (at: number): number | undefined => painted?.bytes[at - painted.start];
  useLayoutEffect(() => setColumns(sight.width >= WIDE ? 16 : 8), [sight.width]);
  useLayoutEffect(() => sight.reveal(Math.floor(offset / columns)), [cursor.value, columns, sight.pageSize]);

  const classOf = (at: number): string =>
    [
      `tone-${painted?.tones[at - painted.start] ?? "plain"}`,
      byteAt(at) === 0 && "zero",
      isIn(at, selection) && "marked",
      isIn(at, chosen) && "chosen",
      at === offset && "cursor",
      problem?.offset !== undefined && at > problem.offset && "unread",
      at === problem?.offset && (isComplete ? "left-over" : "failing"),
    ]
      .filter(Boolean)
      .join(" ");
  const goTo = (at: number, isExtending: boolean): unknown =>
    selectByte(at, isExtending ? (cursor.value.anchor ?? cursor.value.offset) : at);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = (by: number): unknown =>
      goTo(Math.max(0, Math.min(length - 1, cursor.value.offset + by)), event.shiftKey);
    keys({
      ...listKeys((rows) => step(rows * columns), sight.pageSize),
      ArrowLeft: () => step(-1),
      ArrowRight: () => step(1),
    })(event);
  };
  const onMouseDown = (event: MouseEvent): void => {
    const at = indexOf(event);
    isDragging.current = at !== undefined && event.button === 0;
    if (at !== undefined && isDragging.current) goTo(at, event.shiftKey);
  };
  const onMouseMove = (event: MouseEvent): void => {
    const at = indexOf(event);
    isDragging.current &&= event.buttons === 1;
    if (isDragging.current && at !== undefined && at !== cursor.value.offset) goTo(at, true);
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
              aria-selected={chosen ? isIn(at, chosen) : at === offset}
              data-index={at}
            >
              {at < size ? digitsOf(byteAt(at)) : "--"}
            </span>
          ))}
        </span>
        <span class="letters" aria-hidden="true">
          {offsets.map((at) => (
            <span key={at} class={classOf(at)} data-index={at}>
              {letterOf(byteAt(at))}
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
      aria-multiselectable
      aria-activedescendant={`byte-${offset}`}
      tabIndex={0}
      style={{ "--columns": String(columns) }}
      ref={sight.ref}
      onMouseDown={onMouseDown}
      onMouseMove={onMouseMove}
      onKeyDown={onKeyDown}
    >
      <Rows of={sight}>{Array.from({ length: sight.count }, line)}</Rows>
    </div>
  );
}
