/** How many values are looked at, so that a row costs the same however large its value is. */
const MAX_VISITS = 200;

/** The first `name` fields at any depth in `value`. They tell its items apart, as with the docks of a window. */
export function namesIn(value: unknown): string[] {
  const names: string[] = [];
  let visits = 0;
  const visit = (part: unknown): void => {
    if (!(part instanceof Object) || ArrayBuffer.isView(part)) return;
    if ("name" in part && typeof part.name === "string" && part.name !== "") {
      names.push(part.name);
      return;
    }
    for (const inner of Array.isArray(part) || part instanceof Map ? part.values() : Object.values(part)) {
      if (++visits > MAX_VISITS) return;
      visit(inner);
    }
  };
  visit(value);
  return names;
}
