import { byteArray, string, variant } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";
import { furthestFit } from "./fit.ts";
import { cuts, type Part, skip } from "./parts.ts";

/** A type that a program registered, and that variants in the data name. */
export interface UserType {
  readonly name: string;
  /** Where each of its values starts. */
  readonly places: number[];
  /** What a value is made of, if that could be told. */
  readonly parts: readonly Part[] | undefined;
}

/** The ids that stand for "a name follows" in Qt 4, 5 and 6. */
const userIds = [127, 1024, 65_536];

/** The user types that Qt does not know, with their parts where each value is followed by something recognisable. */
export function findUserTypes(marks: Marks): UserType[] {
  const { data } = marks;
  const found = new Map<string, number[]>();
  for (const { leaf, start, end } of marks.anchors) {
    if (leaf !== byteArray || start < 5 || end > start + 260 || data.bytes[end - 1] !== 0) continue;
    if (!userIds.includes(data.int32(start - 5)) || variant.end(data, start - 5) >= 0) continue;
    const name = String.fromCharCode(...data.bytes.subarray(start + 4, end - 1));
    const places = found.get(name) ?? [];
    if (places.length < 64) places.push(end);
    if (/^[\w:<>, *]+$/.test(name) && found.size < 32) found.set(name, places);
  }
  return [...found].map(([name, places]) => ({ name, places, parts: partsAt(marks, places) }));
}

function partsAt(marks: Marks, places: readonly number[]): Part[] | undefined {
  const parts = furthestFit(marks, places, { length: 256, depth: 1, mustFitAll: true });
  for (const [head] of cuts(parts)) {
    if (places.every((at) => mayFollowVariant(marks, skip(marks, head, at)))) return head;
  }
  return undefined;
}

/** After a variant comes the end of the file, the next key of a map, or the next variant of a user type. */
function mayFollowVariant(marks: Marks, at: number): boolean {
  const { data } = marks;
  if (at < 0) return false;
  const isNamed = (start: number): boolean =>
    userIds.includes(data.int32(start)) && marks.anchorAt(start + 5)?.leaf === byteArray;
  const key = marks.anchorAt(at);
  if (key?.leaf === string) return isNamed(key.end) || skip(marks, [variant], key.end) >= 0;
  return at === data.limit(at) || isNamed(at);
}
