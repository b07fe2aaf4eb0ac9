import type { Plot } from "../../protocol.ts";
import type { Node } from "../tree/node.ts";
import { isNumber, numberColumns } from "./lists.ts";

/** About as many stretches as the plot is pixels wide. */
const STRETCHES = 600;

/** Fills `result` with the numbers of a list, or of the field of its records that `result.column` asks for. */
export function* plot(list: Node, result: Plot): Generator<number> {
  const count = list.childCount;
  const columns = numberColumns(list);
  const column = columns.find((name) => name === result.column) ?? columns.at(-1);
  const { points } = Object.assign(result, { count, columns, column });
  const width = Math.ceil(count / STRETCHES);
  for (let start = 0; start < count; start += width) {
    let low: Plot["points"][number] | undefined;
    let high = low;
    for (let index = start; index < Math.min(count, start + width); index++) {
      if (index % 256 === 0) yield index / count;
      const item = column === undefined ? list.peek(index) : Object(list.peek(index))[column];
      const value = isNumber(item) ? Number(item) : Number.NaN;
      if (!Number.isFinite(value)) continue;
      if (!low || value < low.value) low = { index, value };
      if (!high || value > high.value) high = { index, value };
    }
    if (low && high)
      points.push(...(low.index === high.index ? [low] : [low, high].sort((a, b) => a.index - b.index)));
  }
}
