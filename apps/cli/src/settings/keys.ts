import { DataStreamError } from "@qio/datastream";
import type { Settings } from "@qio/datastream/settings";
import { tryGet } from "@qio/formats/support";
import { distance } from "fastest-levenshtein";
import { formatPath } from "../value-path.ts";

/** No longer key is suggested. Otherwise one very long group name would be gone through again for each of its keys. */
const MAX_SUGGESTED = 500;
/** Two keys that have more characters than this between their common start and end are not similar. */
const MAX_COMPARED = 64;

/** The error for a key that is not there, with what was probably meant. */
export function missing(settings: Settings, action: string, key: string): Error {
  const fail = (reason: string): Error => new Error(`Cannot ${action} "${key}": ${reason}`);
  if (key !== "" && settings.allKeys(key).length > 0) return fail("it is a group; try list");
  const name = lastName(key).toLowerCase();
  const similar =
    similarKey(settings, key) ??
    suggestible(settings).find((other) => lastName(other).toLowerCase() === name);
  const advice = partAdvice(settings, key) ?? (similar && `did you mean "${similar}"?`);
  return fail(`there is no such key; ${advice ?? "list shows the keys"}`);
}

/** What to say of a key that is about to be made, if the program may never read it. */
export function remarkOnNewKey(settings: Settings, key: string): string | undefined {
  const part = partAdvice(settings, key);
  if (part) return `warning: "${key}" is a new key, and ${part}`;
  const similar = similarKey(settings, key);
  if (similar) return `note: "${key}" is a new key; did you mean "${similar}"?`;
  if (settings.dialect === "kde" || !/^general\//i.test(key) || settings.allKeys(key.slice(0, 7)).length > 0)
    return undefined;
  return `note: "${key}" is a new key under [%General]; for one under [General], set "${key.slice(8)}"`;
}

/** Advice for a key that is below one whose value has parts, such as `stats/total` where `stats` is a map. */
function partAdvice(settings: Settings, key: string): string | undefined {
  for (const holder of suggestible(settings).filter((other) => key.startsWith(`${other}/`))) {
    const held = tryGet(settings, holder);
    if (held instanceof DataStreamError || typeof held.value !== "object" || held.value === null) continue;
    const path = formatPath(key.slice(holder.length + 1).split("/"));
    return `"${holder}" holds a ${held.type}; for a part of that, give "${holder}" and --at '${path}'`;
  }
  return undefined;
}

/** A key that differs from `key` only by case, by a slip of the hand, or by groups that one of them leaves out. */
function similarKey(settings: Settings, key: string): string | undefined {
  if (key.length > MAX_SUGGESTED) return undefined;
  const wanted = key.toLowerCase();
  const allowed = Math.min(2, Math.floor(lastName(key).length / 4));
  const unnumbered = withoutNumbers(wanted);
  let best: { key: string; cost: number } | undefined;
  for (const candidate of suggestible(settings)) {
    const other = candidate.toLowerCase();
    const isNested = other.endsWith(`/${wanted}`) || (other.includes("/") && wanted.endsWith(`/${other}`));
    const cost = isNested ? allowed : slipsBetween(wanted, other);
    // The items of a list differ only in their numbers, and adding one is no mistake.
    if (cost > allowed || (cost > 0 && !isNested && withoutNumbers(other) === unnumbered)) continue;
    if (best === undefined || cost < best.cost) best = { key: candidate, cost };
  }
  return best?.key;
}

/** The edit distance, in which two swapped neighbours count as one slip. */
function slipsBetween(first: string, second: string): number {
  const shorter = Math.min(first.length, second.length);
  let [start, end] = [0, 0];
  while (start < shorter && first[start] === second[start]) start++;
  while (start + end < shorter && first.at(-1 - end) === second.at(-1 - end)) end++;
  const [left, right] = [first, second].map((text) => text.slice(start, text.length - end));
  if (left.length === 2 && right === left[1] + left[0]) return 1;
  return left.length + right.length > MAX_COMPARED ? Infinity : distance(left, right);
}

function suggestible(settings: Settings): string[] {
  return settings.allKeys().filter((key) => key.length <= MAX_SUGGESTED);
}

function withoutNumbers(key: string): string {
  return key.replace(/\d+/g, "");
}

function lastName(key: string): string {
  return key.slice(key.lastIndexOf("/") + 1);
}
