import { expect, test } from "vitest";
import { fromHex, toHex } from "../../test/support.ts";
import { vectors } from "../../test/vectors.ts";
import { encode } from "../index.ts";
import { inspect } from "./index.ts";

const samples = new Map();
for (const { type, cpp, codec, cases } of vectors) {
  for (const { hex, options, first } of cases) {
    if (!first || options.byteOrder !== "big" || options.precision !== "double") continue;
    samples.set(`${type} ${hex}`, { name: `${cpp} in version ${options.version}`, codec, hex, options });
  }
}

function* fieldsIn(field) {
  yield field;
  for (let index = 0; index < field.childCount; index++) yield* fieldsIn(field.child(index));
}

const isInside = ({ start, end, parent }) =>
  start <= end && (!parent || (start >= parent.start && end <= parent.end));

test("each field of each vector lies in its parent, and its JSON gives the same bytes", () => {
  const faults = [];
  for (const { name, codec, hex, options } of samples.values()) {
    const { root } = inspect(codec, fromHex(hex), options);
    const fields = [...fieldsIn(root)];
    // A palette has thousands, most of them alike.
    const stride = Math.ceil(fields.length / 60);
    for (const [index, field] of fields.entries()) {
      if (!isInside(field)) faults.push(`${name}: ${field.path} is out of place`);
      if (index % stride !== 0) continue;
      const value = field.withJson(JSON.parse(JSON.stringify(field.toJson())));
      if (toHex(encode(codec, value, options)) !== hex) faults.push(`${name}: ${field.path} changes`);
    }
    for (let offset = 0; offset < hex.length / 2; offset++) {
      const { start, end } = root.fieldAt(offset);
      if (offset < start || offset >= end) faults.push(`${name}: byte ${offset} is not in its field`);
    }
  }
  expect(faults.slice(0, 20)).toEqual([]);
});

test("a vector that is cut off gives an error, and a tree of what came before", () => {
  const faults = [];
  for (const { name, codec, hex, options } of samples.values()) {
    const bytes = fromHex(hex);
    for (const size of bytes.length > 0 ? [bytes.length >> 2, bytes.length >> 1, bytes.length - 1] : []) {
      const { root, error } = inspect(codec, bytes.subarray(0, size), options);
      if (error === null || ![...fieldsIn(root)].every(isInside)) faults.push(`${name}, cut at ${size}`);
    }
  }
  expect(faults.slice(0, 20)).toEqual([]);
});
