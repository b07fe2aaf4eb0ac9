/**
 * Readies `items` for a NaN. In an array of numbers alone, V8 may turn any NaN into the usual one, and the NaN that
 * x86 computes has other bits. An array that has once held something else keeps them.
 */
export function admitNaN(items: unknown[]): void {
  items.push(null);
  items.pop();
}

/** Like `push`, but a NaN keeps its bits. */
export function append<Item>(items: Item[], item: Item): Item[] {
  if (Number.isNaN(item)) admitNaN(items);
  items.push(item);
  return items;
}
