import type { Json } from "@qio/datastream/json";
import { Pieces, toJsonInPieces } from "@qio/datastream/pieces";
import type { Part } from "@qio/datastream/view";
import { UsageError } from "../failure.ts";
import { partAt } from "../settings/part.ts";
import { formatPath, type Step } from "../value-path.ts";

/** How many names a message lists. */
const MAX_LISTED = 30;
/** A part of up to this size is decoded to look for a step that the bytes do not show. */
const MOST_DECODED = 1 << 20;

/** What is to be printed. */
export interface Selection {
  readonly json: unknown;
  /** Whether it is a map, whose JSON is either an object or a list of pairs. */
  readonly isMap?: boolean;
}

/**
 * The part that `steps` lead to, or with `wantsItems` the list or map that it is or holds. Skipping finds it as far as it can, and `read` then gives the value there.
 * Any steps that are left are taken in that value as `qio settings --at` takes them: into a Qt type, say, or by a name.
 */
export function select(
  whole: Part,
  steps: readonly Step[],
  wantsItems: boolean,
  read: (part: Part) => unknown,
): Selection {
  let [part, taken] = [whole, 0];
  for (; taken < steps.length; taken++) {
    const child = childOf(part, steps[taken]);
    if (child === undefined) break;
    part = child;
  }
  if (taken === steps.length) {
    if (wantsItems) part = itemsIn(part);
    return { json: toJsonInPieces(part.codec, read(part), part.options), isMap: part.kind === "map" };
  }

  const fail = (reason: string): Error => new Error(`Cannot find ${formatPath(steps)}: ${reason}`);
  const inner = payloadOf(part);
  const isHead = Object.hasOwn(part.head ?? {}, steps[taken]) && taken === steps.length - 1;
  if (isHead && typeof part.head?.[steps[taken]] === "string") return { json: part.head[steps[taken]] };
  const place = taken === 0 ? "the value" : formatPath(steps.slice(0, taken));
  const missing = (): Error =>
    fail(`${place} has no part ${formatPath([steps[taken]])}; ${describeParts(inner)}`);
  const hasParts = inner.kind !== "value";
  if (inner.kind === "map" || (hasParts && part.end - part.start > MOST_DECODED)) throw missing();
  const value = Pieces.whole(read(part));
  const pieces = toJsonInPieces(part.codec, value, part.options);
  // A small compressed block can be a large value too.
  if (hasParts && Pieces.areIn(pieces)) throw missing();
  const json = Pieces.whole(pieces) as Json;
  const found = partAt({ json, value, replace: (each) => each }, steps, fail, false, taken);
  return { json: found.json, isMap: found.value instanceof Map };
}

/** A layout is always a struct, so one with a single list or map among its fields stands for that. */
function itemsIn(outer: Part): Part {
  const part = payloadOf(outer);
  if (part.kind !== "struct") return part;
  const runs = [...part.children()].filter(({ kind }) => kind === "list" || kind === "map");
  if (runs.length <= 1) return runs[0] ?? part;
  const paths = runs.slice(0, MAX_LISTED).map(({ path }) => path);
  throw new UsageError(`Cannot tell which list to print as lines: add --at with one of ${paths.join(", ")}`);
}

/** A step passes through variants and choices without naming their `value`. */
function childOf(part: Part, step: Step): Part | undefined {
  if (part.kind === "tagged") {
    const payload = part.child("value");
    return payload && (childOf(payload, step) ?? (step === "value" ? payload : undefined));
  }
  const number = /^-?\d+$/.test(`${step}`) ? Number(step) : undefined;
  if (part.kind === "list")
    return number === undefined ? undefined : part.child(number < 0 ? number + part.size : number);
  if (part.kind !== "map") return part.child(`${step}`);
  // Asking a map for a key would make it keep all the keys before that one.
  for (const entry of part.children())
    if (typeof entry.key !== "object" && `${entry.key}` === `${step}`) return entry;
  return undefined;
}

function payloadOf(part: Part): Part {
  const payload = part.kind === "tagged" ? part.child("value") : undefined;
  return payload ? payloadOf(payload) : part;
}

function describeParts(part: Part): string {
  if (part.kind === "list") return `it has ${part.size} items, counted from 0`;
  const names: unknown[] = [];
  for (const { key } of part.children()) if (names.push(key) > MAX_LISTED) break;
  if (names.length === 0) return "it is empty";
  return `it has ${names.slice(0, MAX_LISTED).join(", ")}${names.length > MAX_LISTED ? ", ..." : ""}`;
}
