/**
 * Stores an item so that a NaN keeps its bits. In an array of numbers alone, V8 may turn any NaN into the usual one,
 * and the NaN that x86 computes has other bits. An array that has once held something else keeps them.
 */
export function store<Item>(items: Item[], index: number, item: Item): Item[] {
  if (Number.isNaN(item)) (items as unknown[])[index] = null;
  items[index] = item;
  return items;
}

/** Like `push`, but a NaN keeps its bits. */
export function append<Item>(items: Item[], item: Item): Item[] {
  if (Number.isNaN(item)) return store(items, items.length, item);
  items.push(item);
  return items;
}
