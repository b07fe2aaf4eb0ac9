/**
 * Like `push`, but a NaN keeps its bits. In an array of numbers alone, V8 may turn any NaN into the usual one, and
 * the NaN that x86 computes has other bits. An array that has once held something else keeps them.
 */
export function append<Item>(items: Item[], item: Item): Item[] {
  if (Number.isNaN(item)) items[(items as unknown[]).push(null) - 1] = item;
  else items.push(item);
  return items;
}
