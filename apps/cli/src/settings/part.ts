import type { Json } from "@qio/datastream/json";
import { isObject } from "../json-text.ts";
import { formatPath, type Step } from "../value-path.ts";
import { contentsOf, type Part, unwrap } from "./layers.ts";

/** How many names a message lists. */
const MAX_LISTED = 30;

/**
 * The part of `whole` that `steps` lead to. A step passes through the layers around a value without naming them.
 * With `mayAdd`, the last step can be a new key of a map or the next index of a list. `taken` is how many of the steps
 * have led to `whole` already.
 *
 * @throws What `fail` makes of the reason, if there is no such part.
 */
export function partAt(
  whole: Part,
  steps: readonly Step[],
  fail: (reason: string) => Error,
  mayAdd = false,
  taken = 0,
): Part {
  return steps.reduce((part, step, index) => {
    if (index < taken) return part;
    const layers = layersOf(part).reverse();
    const found =
      layers.map((layer) => childOf(layer, step)).find(Boolean) ??
      (mayAdd && index === steps.length - 1 ? newChildOf(layers[0], step) : undefined);
    if (found) return found;
    const named = partsNamed(layers[0], step);
    if (named.length === 1) return named[0];
    const place = index === 0 ? "the value" : formatPath(steps.slice(0, index));
    if (named.length > 1)
      throw fail(`${place} has ${named.length} parts named "${step}"; give the whole path`);
    throw fail(`${place} has no part ${formatPath([step])}; ${describeParts(layers[0])}`);
  }, whole);
}

/** `part` and each layer inside it, from the outside in. */
export function layersOf(part: Part, open = (each: Part) => unwrap(each) ?? contentsOf(each)): Part[] {
  const layers = [part];
  for (let inner = open(part); inner; inner = open(inner)) layers.push(inner);
  return layers;
}

function childOf(part: Part, step: Step): Part | undefined {
  const { json, value } = part;
  if (isObject(json)) return Object.hasOwn(json, step) ? memberOf(part, `${step}`) : undefined;
  if (!Array.isArray(json)) return undefined;
  if (value instanceof Map) {
    // This is a map whose JSON is a list of pairs.
    const index = json.findIndex((pair) => `${(pair as Json[])[0]}` === `${step}`);
    return index < 0 ? undefined : memberOf({ ...memberOf(part, index), value: [...value][index] }, 1);
  }
  const number = /^-?\d+$/.test(`${step}`) ? Number(step) : Number.NaN;
  const index = number < 0 ? number + json.length : number;
  return index in json ? memberOf(part, index) : undefined;
}

function newChildOf(part: Part, step: Step): Part | undefined {
  const { json, value } = part;
  if (!(value instanceof Map))
    return Array.isArray(json) && step === json.length ? memberOf(part, step) : undefined;
  if (!Array.isArray(json)) return memberOf(part, `${step}`);
  const key = typeof [...value.keys()][0] === "number" ? step : `${step}`;
  return { json: null, value: undefined, replace: (member) => part.replace([...json, [key, member]]) };
}

function memberOf({ json, value, replace }: Part, key: Step): Part {
  const members = json as Record<Step, Json>;
  return {
    json: members[key],
    value: value instanceof Map ? value.get(key) : Object(value)[key],
    replace: (member) =>
      replace(Array.isArray(json) ? json.toSpliced(key as number, 1, member) : { ...members, [key]: member }),
  };
}

/** The parts at any depth whose `name` is `step`, so that a dock can be found without knowing where it is. */
function partsNamed(part: Part, step: Step): Part[] {
  const { json } = part;
  if (typeof json !== "object" || json === null) return [];
  if (isObject(json) && json.name === step) return [part];
  const keys = Array.isArray(json) ? [...json.keys()] : Object.keys(json);
  return keys.flatMap((key) => partsNamed(memberOf(part, key), step));
}

function describeParts({ json, value }: Part): string {
  if (typeof json !== "object" || json === null) return "it is a single value, in no format that qio knows";
  if (Array.isArray(json) && !(value instanceof Map)) return `it has ${json.length} items, counted from 0`;
  const names = value instanceof Map ? [...value.keys()] : Object.keys(json);
  const listed = names.slice(0, MAX_LISTED).join(", ") + (names.length > MAX_LISTED ? ", ..." : "");
  const adding = value instanceof Map ? ". To add an entry, give its --type" : "";
  return `${names.length > 0 ? `it has ${listed}` : "it is empty"}${adding}`;
}
