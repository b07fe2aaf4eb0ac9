import type { List, View } from "../../protocol.ts";
import { type Node, nodeAt, pathOf } from "../tree/node.ts";
import type { Outline } from "../tree/outline.ts";

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === "number" || typeof value === "bigint";

/** The names of the fields of a list's first record that are numbers. */
export function numberColumns(list: Node): string[] {
  const first = list.container === "list" && list.childCount > 0 ? list.peek(0) : undefined;
  if (!(first instanceof Object) || ArrayBuffer.isView(first)) return [];
  return Object.entries(first).flatMap(([name, value]) => (isNumber(value) ? [name] : []));
}

/** The lists nearest to the selection that can be seen in another way. */
export function listsAround(outline: Outline | undefined): Pick<View, "table" | "plot"> {
  const nearest = (fits: (node: Node) => boolean): List | undefined => {
    if (!outline) return undefined;
    const { root, selected } = outline;
    for (let depth = selected.length; depth >= 0; depth--) {
      const address = selected.slice(0, depth);
      const node = nodeAt(root, address);
      if (node.childCount < 2 || !fits(node)) continue;
      const column =
        selected.length > depth + 1 ? nodeAt(root, selected.slice(0, depth + 2)).name : undefined;
      return { address, path: pathOf(root, address), column };
    }
    return undefined;
  };
  return { table: nearest(holdsRecords), plot: nearest(holdsNumbers) };
}

function holdsRecords(node: Node): boolean {
  if (!node.container) return false;
  const [first, second] = [node.child(0), node.child(1)];
  return first.childCount > 0 && first.type === second.type;
}

function holdsNumbers(node: Node): boolean {
  return node.container === "list" && (isNumber(node.peek(0)) || numberColumns(node).length > 0);
}
