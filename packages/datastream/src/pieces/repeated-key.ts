/** How many keys are compared in one pass, at eight bytes each. A larger map takes more passes. */
const MOST_AT_ONCE = 2 ** 22;

/**
 * Finds the first key that an earlier entry has too, without holding the keys. `keys` gives them in runs, and is
 * called once for each pass. As in a `Map`, a key that is an object equals no other.
 */
export function findRepeatedKey(
  keys: () => Iterable<Iterable<unknown>>,
  count: number,
  mostAtOnce: number = MOST_AT_ONCE,
): { key: unknown; index: number } | undefined {
  const passes = Math.ceil(count / mostAtOnce);
  if (passes > 1 && areSorted(keys())) return undefined;
  const suspects = new Set<number>();
  // Fingerprints spread evenly over the passes, and the margin takes what is uneven.
  const prints = new Float64Array(Math.min(count, Math.ceil(mostAtOnce * 1.05)));
  for (let pass = 0; pass < passes && suspects.size === 0; pass++) {
    let used = 0;
    for (const run of keys()) {
      for (const key of run) {
        const print = typeof key === "object" && key !== null ? -1 : fingerprint(key);
        if (print < 0 || print % passes !== pass) continue;
        if (used < prints.length) prints[used++] = print;
        else if (suspects.size < mostAtOnce / 4) suspects.add(print);
      }
    }
    const sorted = prints.subarray(0, used).sort();
    for (let at = 1; at < used; at++) if (sorted[at] === sorted[at - 1]) suspects.add(sorted[at]);
    const found = suspects.size > 0 ? firstRepeat(keys(), suspects) : undefined;
    if (found) return found;
    suspects.clear();
  }
  return undefined;
}

/** Qt writes a `QMap` in rising or falling order, which shows in one pass that no key is repeated. */
function areSorted(runs: Iterable<Iterable<unknown>>): boolean {
  let last: string | undefined;
  let [rises, falls] = [true, true];
  for (const run of runs) {
    for (const key of run as Iterable<string>) {
      if (last !== undefined) {
        rises &&= key > last;
        falls &&= key < last;
        if (!(rises || falls)) return false;
      }
      last = key;
    }
  }
  return true;
}

function firstRepeat(
  runs: Iterable<Iterable<unknown>>,
  suspects: ReadonlySet<number>,
): { key: unknown; index: number } | undefined {
  const seen = new Set<unknown>();
  let index = 0;
  for (const run of runs) {
    for (const key of run) {
      if (seen.has(key)) return { key, index };
      if (suspects.has(fingerprint(key))) seen.add(key);
      index++;
    }
  }
  return undefined;
}

/** 53 bits from two multiplicative hashes of the key's text. */
function fingerprint(key: unknown): number {
  const text = String(key);
  let [low, high] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high ^ unit, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
