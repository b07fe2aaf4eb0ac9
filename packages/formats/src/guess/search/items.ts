import { byteArray, string, variant } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";
import { closeness, tally } from "./agreement.ts";
import { costOf, cuts, type Ending, gap, keyOf, type List, list, type Part, skip } from "./parts.ts";

/** The items of the containers that programs use most. They are tried even where no anchor points to them. */
export const commonItems: readonly (readonly Part[])[] = [
  [string],
  [string, string],
  [string, variant],
  [variant],
  [gap(4), string],
  [gap(4), variant],
  [string, gap(4)],
  [byteArray, variant],
];

const commonSizes = [4, 8, 16, 12, 1, 2, 11, 24, 32];
/** Maps from text to something of a fixed size, or to a list. A sketch cannot tell these from one or two places. */
const mapItems: readonly (readonly Part[])[] = [
  ...commonSizes.map((size) => [string, gap(size)]),
  ...[gap(4), gap(8), gap(16), string].map((item) => [string, list([item])]),
];
const endings: readonly Ending[] = [
  { by: "count" },
  { by: "sentinel", value: -1 },
  { by: "sentinel", value: 0 },
];

/** What a search for lists may draw on. */
export interface Surroundings {
  /** The furthest that a list which starts at `at` may reach. */
  barrier(at: number): number;
  /** Gives the parts that follow all of `places`, for `length` bytes at most. An item is a start of these. */
  readonly sketch?: (places: readonly number[], length: number) => readonly Part[];
}

/** The few lists that could start at all of `places`, and that best bring them into step again. */
export function likelyLists(marks: Marks, places: readonly number[], around: Surroundings): List[] {
  const tolerated = Math.floor(places.length / 16);
  const found: { part: List; score: number }[] = [];
  for (const ending of endings) {
    const filled = filledPlaces(marks, places, ending, around);
    if (filled.length === 0) continue;
    const before = closeness(marks, places);
    const items = new Map(itemsAt(marks, places, filled, ending, around).map((item) => [keyOf(item), item]));
    for (const item of items.values()) {
      const part = list(item, ending);
      // The longest list is the likeliest to show that an item is wrong, so it goes first.
      if (!filled.slice(0, tolerated + 1).some((at) => skip(marks, [part], at) >= 0)) continue;
      const ends = places.map((at) => skip(marks, [part], at)).filter((end) => end >= 0);
      if (ends.length < places.length - tolerated) continue;
      // A record that has one rare container often has the next one too, and then is not close to the others yet.
      const chained = filled.filter((at) => startsContainer(marks, skip(marks, [part], at))).length;
      const score =
        closeness(marks, ends) + (filled.length * 4 < places.length ? 2 * chained * places.length : 0);
      // A list of numbers reads no anchor, so all that speaks for it is that the places end up closer.
      if (score > before || item.some(({ kind }) => kind !== "gap")) found.push({ part, score });
    }
  }
  found.sort((a, b) => b.score - a.score || costOf(a.part.item) - costOf(b.part.item));
  return found.slice(0, 5).map(({ part }) => part);
}

function startsContainer(marks: Marks, at: number): boolean {
  return at >= 0 && marks.data.int32(at) > 0 && marks.data.int32(at) < 256 && marks.distance(at) === 4;
}

/** The places where such a list would have items, the longest first. There are none if no such list can be here. */
function filledPlaces(
  marks: Marks,
  places: readonly number[],
  ending: Ending,
  { barrier }: Surroundings,
): number[] {
  const { data } = marks;
  const none = ending.by === "sentinel" ? ending.value : 0;
  const empty = places.filter((at) => data.int32(at) === none);
  const filled = places.filter((at) => data.int32(at) !== none);
  if (filled.length === 0) return [];
  if (ending.by === "count") {
    const counts = filled.filter((at) => data.int32(at) > 0 && data.int32(at) <= barrier(at) - at - 4);
    if (counts.length < filled.length - places.length / 16) return [];
    if (filled.some((at) => marks.anchorAt(at)?.leaf === string) && filled.every((at) => marks.anchorAt(at)))
      return [];
    // A 1 in every record is far more often a number than a count.
    if (empty.length === 0 && counts.every((at) => data.int32(at) === 1)) return [];
    counts.sort((a, b) => data.int32(b) - data.int32(a));
    return bearsOnDistance(marks, counts, empty) ? counts : [];
  }
  // Where zeros run on, a place is only by chance at one that could end a list.
  const isClear = none !== 0 || filled.every((at) => marks.kinds[at + 3] !== 0);
  return isClear && empty.length > 0 && filled.length > 1 && bearsOnDistance(marks, filled, empty)
    ? filled
    : [];
}

/** If the next anchor is as far away whether a would-be list is empty or not, it is only a number. */
function bearsOnDistance(marks: Marks, filled: readonly number[], empty: readonly number[]): boolean {
  if (empty.length === 0) return true;
  const [[usual]] = tally(empty.map((at) => marks.distance(at)));
  const same = filled.filter((at) => marks.distance(at) === usual).length;
  return same * 4 <= filled.length || usual <= 8;
}

function itemsAt(
  marks: Marks,
  places: readonly number[],
  filled: readonly number[],
  ending: Ending,
  { barrier, sketch }: Surroundings,
): (readonly Part[])[] {
  const isCounted = ending.by === "count";
  const firsts = filled.slice(0, 12).map((at) => (isCounted ? at + 4 : at));
  const sizes = isCounted ? [...commonSizes, ...impliedSizes(marks, places)] : [4, 8];
  const [[distance, count]] = tally(firsts.map((at) => marks.distance(at)));
  const isNearAnchor = distance <= (isCounted ? 96 : 8) && count * 2 >= firsts.length;
  const rooms = firsts.map((at) => (barrier(at) - at) / (isCounted ? marks.data.int32(at - 4) : 1));
  const room = rooms.sort((a, b) => a - b)[rooms.length >> 3];
  if (!isNearAnchor || distance + 4 > room) return [...commonItems, ...sizes.map((size) => [gap(size)])];
  const sketched = sketch ? [...cuts(sketch(firsts, room))].map(([head]) => head) : [];
  return [...commonItems, ...(isCounted ? mapItems : []), ...sizes.map((size) => [gap(size)]), ...sketched];
}

/** The sizes of item that would make up for how the distance to the next anchor changes with the count. */
function impliedSizes(marks: Marks, places: readonly number[]): number[] {
  const { data } = marks;
  const sizes = places.slice(1).map((at, index) => {
    const other = places[index];
    return (marks.distance(at) - marks.distance(other)) / (data.int32(at) - data.int32(other));
  });
  const whole = sizes.filter((size) => Number.isInteger(size) && size > 0 && size <= 512);
  return tally(whole)
    .slice(0, 3)
    .map(([size]) => size);
}
