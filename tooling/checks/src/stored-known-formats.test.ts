import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@qio/datastream";
import { fromJson, toJson } from "@qio/datastream/json";
import { formats, formatTypes, recognise } from "@qio/formats";
import { expect, test } from "vitest";
import { root } from "../../config/workspace.js";

const folder = join(root, "tooling/checks/fixtures/formats");
const samples = readdirSync(folder).flatMap((file) => /^(.*)\.dat$/.exec(file)?.[1] ?? []);
const formatOf = (sample) => sample.split("-")[0];

test.each(samples)("the stored %s is recognised, and converts both ways", (sample) => {
  const bytes = readFileSync(join(folder, `${sample}.dat`));
  const json = JSON.parse(readFileSync(join(folder, `${sample}.json`), "utf8"));
  const codec = formatTypes[formatOf(sample)];
  expect(recognise(bytes)).toBe(formatOf(sample));
  expect(JSON.stringify(toJson(codec, decode(codec, bytes)))).toBe(JSON.stringify(json));
  expect(Buffer.from(encode(codec, fromJson(codec, json)))).toEqual(bytes);
});

test("every format has a stored sample, here or among the widgets", () => {
  const own = formats.filter(({ codec, entry }) => codec && !/widgets|settings/.test(entry));
  expect(new Set(samples.map(formatOf))).toEqual(new Set(own.map(({ name }) => name)));
});
