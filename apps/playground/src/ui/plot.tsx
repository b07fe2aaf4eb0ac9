import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { List, Plot as Points } from "../protocol.ts";
import { select, shownList, treeCount, view } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { counted, oneLine } from "../text.ts";
import { keys } from "./rows.tsx";
import { useAnswer } from "./use-answer.ts";

/** With fewer points than this, each is also marked. */
const FEW = 100;

/** A list of numbers as a line, from its first item to its last. A click selects the nearest. */
export function Plot({ list }: { list: List }): JSX.Element {
  const plot = useAnswer(() => ask("plot", list), [list, treeCount.value]);
  useEffect(() => () => void ask("stop", "plot"), []);
  return (
    <figure class="plot">
      <figcaption>
        <code class="name">{list.path}</code>
        {plot && plot.columns.length > 0 && (
          <select
            aria-label="Field to plot"
            value={plot.column}
            onChange={({ currentTarget }) =>
              (shownList.value = { ...list, as: "plot", column: currentTarget.value })
            }
          >
            {plot.columns.map((column) => (
              <option key={column} value={column}>
                {oneLine(column)}
              </option>
            ))}
          </select>
        )}
        <span class="size">{plot && counted(plot.count, "item")}</span>
      </figcaption>
      {plot &&
        (plot.points.length > 0 ? (
          <Line list={list} {...plot} />
        ) : (
          <p class="hint">It has no finite numbers.</p>
        ))}
    </figure>
  );
}

function Line({ list: { address }, points, count }: Points & { list: List }): JSX.Element {
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (index: number): number => (100 * index) / Math.max(1, count - 1);
  // The halves keep the span finite, even between the largest doubles.
  const y = (value: number): number =>
    high === low ? 50 : ((high / 2 - value / 2) / (high / 2 - low / 2)) * 100;
  const path = points.map(({ index, value }) => `${x(index).toFixed(2)} ${y(value).toFixed(2)}`);
  const selected = view.value.selection?.address ?? [];
  const chosen = address.every((index, at) => selected[at] === index) ? selected[address.length] : undefined;
  const go = (index: number): unknown => select([...address, Math.max(0, Math.min(count - 1, index))]);
  const onClick = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const distance = ({ index, value }: Points["points"][number]): number =>
      Math.hypot(left + (x(index) * width) / 100 - clientX, top + (y(value) * height) / 100 - clientY);
    go(points.reduce((best, point) => (distance(point) < distance(best) ? point : best)).index);
  };
  const short = (value: number): string =>
    String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(6)));
  return (
    <div class="axes">
      <div class="scale y">
        <span>{short(high)}</span>
        <span>{short(low)}</span>
      </div>
      <div
        role="slider"
        aria-label={`A plot from ${short(low)} to ${short(high)}`}
        aria-valuenow={chosen ?? 0}
        aria-valuemax={count - 1}
        tabIndex={0}
        onClick={onClick}
        onKeyDown={keys({ ArrowLeft: () => go((chosen ?? 0) - 1), ArrowRight: () => go((chosen ?? -1) + 1) })}
      >
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          {chosen !== undefined && <path class="chosen" d={`M${x(chosen)} 0V100`} />}
          <path class="curve" d={`M${path.join("L")}`} />
          {count < FEW && <path class="dots" d={path.map((point) => `M${point}h0`).join("")} />}
        </svg>
      </div>
      <div class="scale x">
        <span>0</span>
        <span>{(count - 1).toLocaleString("en")}</span>
      </div>
    </div>
  );
}
