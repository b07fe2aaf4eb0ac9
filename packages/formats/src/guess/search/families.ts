import type { Marks } from "../evidence/marks.ts";

/** Anchors that have the same surroundings, and so may be the same field of different records. */
interface Family {
  readonly places: number[];
  /** How much the surroundings say. Wide distances say more than narrow ones. */
  readonly weight: number;
  /** The index of its last anchor. */
  last: number;
  /** How many of its anchors come soon after another, as the items of a container in a record do. */
  repeats: number;
}

/** The places of the families from `from` to `to` that are likeliest to hold one anchor of each record. */
export function familiesOf(marks: Marks, from: number, to: number): number[][] {
  const anchors = marks.anchors.slice(marks.indexFrom(from), marks.indexFrom(to));
  const families = new Map<string, Family>();
  for (const [index, { leaf, start, end }] of anchors.entries()) {
    const before = start - (anchors[index - 1]?.end ?? from);
    const after = (anchors[index + 1]?.start ?? to) - end;
    const join = (key: string, width: number): void => {
      const family = families.get(key) ?? {
        places: [],
        weight: Math.log2(2 + width) ** 2,
        last: -9,
        repeats: 0,
      };
      families.set(key, family);
      family.places.push(start);
      if (index - family.last <= 2) family.repeats++;
      family.last = index;
    };
    join(`${leaf.type} ${before} ${after}`, before + after);
    // One side alone takes in more kinds of record, but tells a field apart only if it is unusual.
    if (isUnusual(before) || anchors.length < 64) join(`${leaf.type} after ${before}`, before);
    if (isUnusual(after)) join(`${leaf.type} before ${after}`, after);
  }
  const ranked = (worth: (family: Family) => number): Family[] =>
    [...families.values()].filter(({ places }) => places.length >= 3).sort((a, b) => worth(b) - worth(a));
  const largest = ranked(({ weight, places }) => weight * places.length);
  const purest = ranked(({ weight, places, repeats }) => weight * (places.length - 8 * repeats));
  const chosen = new Set([largest[0], ...purest.slice(0, 5), largest[1], largest[2]]);
  return [...chosen].flatMap((family) => (family ? [family.places] : []));
}

const isUnusual = (distance: number): boolean => distance > 8 || distance % 4 !== 0;
