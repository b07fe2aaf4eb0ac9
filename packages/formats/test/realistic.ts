import { decode, encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { guessLayout } from "../src/index.ts";

const words =
  "the old north gate river station small copper garden report café über tower of by light 12 road".split(
    " ",
  );

/** Seeded choices. */
function chance(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { next, below, pick: (items) => items[below(items.length)] };
}

/** Kinds of field, each as a type in a layout and a maker of values. A field keeps its habits through a file. */
function fieldsOf({ next, below, pick }) {
  const phrase = (length) => Array.from({ length: 1 + below(length) }, () => pick(words)).join(" ");
  const text = () => {
    const [blank, none, length] = [pick([0, 0, 0.1, 0.7]), pick(["", null]), pick([1, 3, 12])];
    return ["QString", () => (next() < blank ? none : phrase(length))];
  };
  const scalars = [
    () => ["qint32", (index) => index + 1],
    () => ["qint32", () => below(12)],
    () => ["qint32", () => below(200) - 100],
    () => ["qint32", () => (next() < 0.7 ? -1 : below(50_000))],
    () => ["bool", () => next() < 0.2],
    () => ["double", () => next() * 360 - 180],
    () => ["qint64", () => BigInt(1_700_000_000_000 + below(1e10))],
    () => ["quint16", () => below(3000)],
    () => ["QPointF", () => ({ x: below(800) / 4, y: below(800) / 4 })],
  ];
  const scalar = () => pick(scalars)();
  /** Most containers are empty in most records. */
  const many = (make) => {
    const filled = pick([0.01, 0.05, 0.3, 0.9]);
    return () => Array.from({ length: next() < filled ? 1 + below(4) : 0 }, (_, index) => make(index));
  };
  const map = (keyType, key, [type, make]) => {
    const pairs = many((index) => [key(index), make(index)]);
    return [`QMap<${keyType}, ${type}>`, () => new Map(pairs())];
  };
  const textKey = (index) => `${pick(words)}${"_xyz"[index]}`;
  const listOf = ([type, make]) => [`QList<${type}>`, many(make)];
  const variant = () => ["QVariant", () => qt.toVariant(pick([below(100), phrase(2), true, next()]))];
  const containers = [
    () => listOf(scalar()),
    () => listOf(["QString", () => phrase(2)]),
    () => map("QString", textKey, pick([text, scalar, variant])()),
    () => map("qint32", (index) => index * 100 + below(100), text()),
    () => map("QString", textKey, listOf(scalar())),
    () => ["qint32", many(() => below(9000)), "[] until qint32(-1)"],
  ];
  const utf8 = () => ["utf8", () => `${pick(words)}/${phrase(2)}`];
  return {
    text,
    scalar,
    any: () => pick([text, scalar, scalar, scalar, pick([utf8, text]), pick(containers), pick(containers)])(),
  };
}

/** A file of a header and a list of records, whose layout `seed` chooses. `variation` gives others of its kind. */
export function realisticFile(seed, records, variation = 0) {
  const random = chance(seed);
  const kinds = fieldsOf(random);
  const fields = Array.from({ length: 2 + random.below(12) }, kinds.any);
  fields.splice(random.below(fields.length), 0, [
    "QString",
    () => `${random.pick(words)} no. ${random.below(999)}`,
  ]);
  const header = Array.from({ length: random.below(4) }, () => random.pick([kinds.text, kinds.scalar])());
  const declare = (list) =>
    list.map(([type, , suffix = ""], index) => `${type} f${index}${suffix};`).join(" ");
  const main = random.pick(["QList<R> all;", "R all[];", "QList<R> all; qint32 end = 7;"]);
  const layout = `struct R { ${declare(fields)} }; quint32 magic = 0xC0FFEE42; ${declare(header)} ${main}`;
  for (let skipped = 0; skipped < variation; skipped++) random.next();
  const fill = (list, index) => Object.fromEntries(list.map(([, make], at) => [`f${at}`, make(index)]));
  const value = {
    ...fill(header, 0),
    all: Array.from({ length: records }, (_, index) => fill(fields, index)),
  };
  return { layout, value, bytes: encode(parseLayout(layout), value) };
}

/** How many strings that are not empty a decoded value holds, and the length of its longest list. */
export function survey(value, found = { strings: 0, longest: 0 }) {
  if (typeof value === "string") found.strings += value === "" ? 0 : 1;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return found;
  const isList = Array.isArray(value) || value instanceof Map;
  const isVariant = typeof value.type === "string";
  if (isList) found.longest = Math.max(found.longest, value.length ?? value.size);
  for (const each of isList ? value : isVariant ? [value.value] : Object.values(value)) survey(each, found);
  return found;
}

/** How the guess at a realistic file compares with the truth. */
export function score(seed, records) {
  const { layout, value, bytes } = realisticFile(seed, records);
  const guess = guessLayout(bytes).layout;
  const [truth, found] = [survey(value), survey(decode(parseLayout(guess), bytes))];
  const [strings, isOneList, lines] = [
    found.strings / truth.strings,
    found.longest === records,
    guess.split("\n").length,
  ];
  return {
    layout,
    guess,
    strings,
    isOneList,
    lines,
    size: bytes.length,
    isMet: strings >= 0.95 && isOneList && lines <= 200,
  };
}
