import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DataStreamError, decode, encode } from "@qio/datastream";
import { toJson } from "@qio/datastream/json";
import { expect } from "vitest";
import { randomSource } from "./random-layout.ts";

/** An empty folder inside the package, where a generated module finds the libraries as a user's would. */
export function moduleFolder(name) {
  const folder = fileURLToPath(new URL(`../.cache/generated/${name}`, import.meta.url));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  let count = 0;
  const load = (code) => {
    const path = join(folder, `module-${count++}.ts`);
    writeFileSync(path, code);
    return import(path);
  };
  return { folder, load };
}

function outcome(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof DataStreamError)) throw error;
    return { path: error.path.replace(/set[A-Z].*/, ""), offset: error.offset };
  }
}

/** The same value in another form that writing may take, or with a part missing. */
function disturbed(value, random) {
  if (Array.isArray(value)) return value.map((item) => disturbed(item, random));
  if (value?.constructor === Object) {
    const kept = Object.entries(value).filter(() => random.below(12) > 0);
    return Object.fromEntries(
      kept.map(([key, field]) => [key, key === "type" ? field : disturbed(field, random)]),
    );
  }
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  return (typeof value === "string" && { B: 1, C: 255, Low: 1 }[value]) || value;
}

/**
 * Checks that two codecs read and write alike, and fail at the same place. The bytes are random, and are drawn again
 * from the place of each failure. It gives how many values were read.
 */
export function expectAlike(layout, generated, seed, tries = 60) {
  const random = randomSource(seed);
  const options = { allowTrailingBytes: true, limits: { maxItems: 300 } };
  const bytes = new Uint8Array(200);
  let values = 0;
  for (let from = 0; tries-- > 0; ) {
    for (let at = from; at < bytes.length; at++)
      bytes[at] = random.pick([0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 255, 128]);
    const read = outcome(() => decode(layout, bytes, options));
    expect(outcome(() => decode(generated, bytes, options))).toStrictEqual(read);
    from = "value" in read || random.below(8) === 0 ? 0 : Math.max(0, read.offset - 4);
    if (!("value" in read)) continue;
    values++;
    expect(toJson(generated, read.value)).toStrictEqual(toJson(layout, read.value));
    for (const value of [read.value, disturbed(read.value, random)]) {
      expect(outcome(() => encode(generated, value))).toStrictEqual(outcome(() => encode(layout, value)));
    }
  }
  return values;
}
