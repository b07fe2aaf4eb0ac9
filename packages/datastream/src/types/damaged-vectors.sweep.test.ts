import { expect, test } from "vitest";
import { fromHex } from "../../test/support.ts";
import { vectors } from "../../test/vectors.ts";
import { DataStreamError, decode, encode } from "../index.ts";

/** Each distinct run of big-endian bytes, once. */
const samples = new Map();
for (const { type, cpp, codec, cases } of vectors) {
  for (const { hex, options, first } of cases) {
    if (!first || options.byteOrder !== "big" || options.precision !== "double") continue;
    samples.set(`${type} ${hex}`, {
      name: `${cpp} in version ${options.version}`,
      codec,
      bytes: fromHex(hex),
      options,
    });
  }
}

/** The value, or the error. Stack traces would take most of the time. */
function attempt(action) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A cause means that the engine threw, and no check did. */
function isRefusal(error, size) {
  const isPlaced = error?.offset >= 0 && error.offset <= size && typeof error.path === "string";
  return error instanceof DataStreamError && isPlaced && error.cause === undefined;
}

test("a vector that is cut off at any byte is refused", () => {
  const faults = [];
  for (const { name, codec, bytes, options } of samples.values()) {
    for (let size = 0; size < bytes.length; size++) {
      const { error } = attempt(() => decode(codec, bytes.subarray(0, size), options));
      if (!isRefusal(error, size)) faults.push(`${name}, cut at ${size}: ${error ?? "accepted"}`);
    }
  }
  expect(samples.size).toBeGreaterThan(800);
  expect(faults.slice(0, 20)).toEqual([]);
}, 60_000);

test("a vector that is altered at any byte is refused, or gives a value that can be written or is refused then", () => {
  const faults = [];
  let seed = 20_240_701;
  for (const { name, codec, bytes, options } of samples.values()) {
    for (let at = 0; at < bytes.length; at++) {
      seed = (seed * 48_271) % 0x7fffffff;
      const altered = bytes.slice();
      altered[at] ^= [0x01, 0x7f, 0x80, 0xff, (seed % 255) + 1][(seed >> 8) % 5];
      const read = attempt(() => decode(codec, altered, options));
      const { error } = read.error ? read : attempt(() => encode(codec, read.value, options));
      if (error && !isRefusal(error, read.error ? bytes.length : Infinity))
        faults.push(`${name}, altered at ${at}: ${error}`);
    }
  }
  expect(faults.slice(0, 20)).toEqual([]);
}, 60_000);
