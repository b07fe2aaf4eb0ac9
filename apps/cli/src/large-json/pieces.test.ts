import { readFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { toJson } from "@qio/datastream/json";
import { parseLayout } from "@qio/datastream/layout";
import {
  fromJsonInPieces,
  Pieces,
  readInPieces,
  toJsonInPieces,
  writeInPieces,
} from "@qio/datastream/pieces";
import { openPart } from "@qio/datastream/view";
import fc from "fast-check";
import { expect, test } from "vitest";
import { damages, outcomeOf, samples } from "../../../../packages/datastream/test/random-codecs.ts";
import { sample } from "../../test/support.ts";
import { parseJson } from "../json-text.ts";
import { Progress } from "../progress.ts";
import { Source } from "../source.ts";
import { JsonPrinter, MOST_INDENTED } from "./printer.ts";
import { readLargeJson } from "./read.ts";

// With pieces of a few bytes, small values take every path that a file of gigabytes does.

const runs = { seed: 17, numRuns: 400 };
const pieceSizes = fc.constantFrom(1, 5, 12, 40, 200);
const progress = new Progress({ columns: undefined, write() {} });

function gather(produce) {
  const chunks = [];
  produce((chunk) => chunks.push(Buffer.from(chunk)));
  return Buffer.concat(chunks);
}

function print(json) {
  return gather((write) => {
    const printer = new JsonPrinter(write);
    printer.print(json);
    printer.flush();
  }).toString();
}

const parse = (text, pieceSize) => readLargeJson(new Source("it", Buffer.from(text)), progress, pieceSize);

function expectSameAsWhole(codec, bytes, options, pieceSize) {
  const whole = decode(codec, bytes, options);
  const text = `${JSON.stringify(toJson(codec, whole), null, 2)}\n`;
  const encoded = Buffer.from(encode(codec, whole, options));
  const value = readInPieces(openPart(codec, new Source("it", bytes).device(), options), { pieceSize });
  expect(print(toJsonInPieces(codec, value))).toBe(text);
  expect(gather((write) => writeInPieces(codec, value, write, options))).toEqual(encoded);
  const parsed = fromJsonInPieces(codec, parse(text, pieceSize));
  expect(gather((write) => writeInPieces(codec, parsed, write, options))).toEqual(encoded);
}

test("in pieces of any size, the JSON and the bytes are those of the whole value", () => {
  fc.assert(
    fc.property(samples, pieceSizes, fc.boolean(), ({ codec, value, options }, pieceSize, isShaped) => {
      const bytes = outcomeOf(() => encode(codec, value, options)).value;
      fc.pre(bytes !== undefined && "value" in outcomeOf(() => decode(codec, bytes, options)));
      // Without a shape, as for a user type in a variant, the JSON describes itself.
      expectSameAsWhole(isShaped ? codec : { ...codec, shape: undefined }, bytes, options, pieceSize);
    }),
    runs,
  );
});

test.each([16, 64, 300])("so it is for a layout with every construct, in pieces of %i bytes", (pieceSize) => {
  const path = sample("packages/datastream/test/fixtures/castle");
  expectSameAsWhole(parseLayout(readFileSync(`${path}.layout`)), readFileSync(`${path}.dat`), {}, pieceSize);
});

test("damaged data fails in pieces exactly if it fails whole", () => {
  fc.assert(
    fc.property(samples, damages, pieceSizes, ({ codec, value, options }, damage, pieceSize) => {
      const intact = outcomeOf(() => encode(codec, value, options)).value;
      fc.pre(intact !== undefined);
      const bytes = damage(intact);
      const whole = outcomeOf(() => decode(codec, bytes, options));
      const pieces = outcomeOf(() =>
        Pieces.whole(readInPieces(openPart(codec, bytes, options), { pieceSize })),
      );
      if (whole.error) expect(pieces.error?.name).toBe("DataStreamError");
      else expect(pieces).toEqual(whole);
    }),
    runs,
  );
});

const anyJson = fc.jsonValue({
  stringUnit: fc.constantFrom("a", "\\", '"', "é", "😀", "\ud800", "\n", ":", ",", "]"),
});

test("any JSON is printed as JSON.stringify prints it", () => {
  fc.assert(
    fc.property(anyJson, (json) => void expect(print(json)).toBe(`${JSON.stringify(json, null, 2)}\n`)),
    runs,
  );
  const long = `a${"😀\u0001".repeat(200_000)}`;
  expect(print([long]) === `${JSON.stringify([long], null, 2)}\n`).toBe(true);
});

test("any number is printed as JSON.stringify prints it", () => {
  const decimals = fc
    .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9))
    .map(([n, cut, point]) => Math.trunc(n / 10 ** cut) / 10 ** point);
  const numbers = fc.array(fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true })), {
    minLength: 200,
  });
  fc.assert(
    fc.property(numbers, (json) => void expect(print(json)).toBe(`${JSON.stringify(json, null, 2)}\n`)),
    { ...runs, numRuns: 100 },
  );
});

test("JSON with one character changed is refused in pieces exactly if it is refused whole", () => {
  const edits = fc.constantFrom("", "", ",", "]", "}", "{", "[", '"', "\\", ":", " ", "1");
  fc.assert(
    fc.property(
      anyJson,
      fc.nat(),
      edits,
      pieceSizes,
      fc.constantFrom(0, 2),
      (json, place, edit, size, indent) => {
        const characters = [...JSON.stringify(json, null, indent)];
        const text = characters.toSpliced(place % (characters.length + 1), 1, edit).join("");
        const whole = outcomeOf(() => parseJson(text, "it"));
        const pieces = outcomeOf(() => Pieces.whole(parse(text, size)));
        if (whole.value !== undefined) expect(pieces).toEqual(whole);
        // A key that is repeated in another piece is met only when the pieces are converted.
        else if (!whole.error.message.includes("occurs twice"))
          expect(pieces.error?.message).toMatch(/^Cannot parse the JSON in it at line/);
      },
    ),
    { ...runs, numRuns: 1500 },
  );
});

test.each([
  ['[\n{"a": 1},\n{"a": 2,\n{"a": 3},\n{"a": 4}\n]'],
  ['[\n{"a": 1},\n{"a": 2}},\n{"a": 3}\n]'],
  ['[\n{"a": 1},\n{"a: 2},\n{"a": 3}\n]'],
  ['[\n{"a": 1},\n{"é😀": True},\n{"a": 3}\n]'],
  ['[\n{"a": 1},\n{"a": 2},\n{"a": 3},\n]'],
  ['[\n{"a": 1},\n{"a": 2},\n{"a": 3'],
  ['[\n{"a": 1},\n{"a": 2}\n{"a": 3}]'],
  ['[\n{"a": 1},\n{"a": 2, "a": 3}]'],
  ["[1, 2, 3, 4, 5, 6, 7, 9007199254740993]"],
  ["[1, 2, 3, 4, 5, 6, 7, 8, 9]\n[1]"],
])("the mistake in %j is told in pieces as it is whole", (text) => {
  const { error } = outcomeOf(() => parseJson(text, "it"));
  expect(() => Pieces.whole(parse(text, 18))).toThrow(new Error(error.message));
});

test("deep values are printed on one line, so that no line is indented without bound", () => {
  const nest = (depth) => (depth === 0 ? [1, { a: 2 }] : [nest(depth - 1)]);
  const shallow = nest(MOST_INDENTED - 2);
  expect(print(shallow)).toBe(`${JSON.stringify(shallow, null, 2)}\n`);
  const text = print(nest(500));
  expect(JSON.parse(text)).toEqual(nest(500));
  expect(text.split("\n")).toHaveLength(2 * MOST_INDENTED + 2);
});
