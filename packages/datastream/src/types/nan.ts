/**
 * Stores a NaN with its bits. In an array of numbers alone, V8 may turn any NaN into the usual one, and the NaN that
 * x86 computes has other bits. An array that has once held something else keeps them.
 */
export function setNaN(items: unknown[], index: number, nan: unknown): void {
  items[index] = null;
  items[index] = nan;
}

/** Like `push`, but a NaN keeps its bits. */
export function append<Item>(items: Item[], item: Item): Item[] {
  if (Number.isNaN(item)) setNaN(items, items.length, item);
  else items.push(item);
  return items;
}
