/** Whether two plain values are the same in every part. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (!(a instanceof Object && b instanceof Object)) return Object.is(a, b);
  if (a instanceof Map) return b instanceof Map && isEqual([...a], [...b]);
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [mine, theirs] = [a as unknown[], b as unknown[]];
    return mine.length === theirs.length && mine.every((item, index) => isEqual(item, theirs[index]));
  }
  const [mine, theirs] = [a as Record<string, unknown>, b as Record<string, unknown>];
  const keys = Object.keys(mine);
  return keys.length === Object.keys(theirs).length && keys.every((key) => isEqual(mine[key], theirs[key]));
}
