import { qtMajors, runOracle } from "@qio/qt-oracle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BufferDevice, OpenMode, TextStream } from "../index.ts";

const hex = (text) => Buffer.from(text).toString("hex");
const unhex = (digits) => String(Buffer.from(digits, "hex"));
const sample = (arbitrary) => fc.sample(arbitrary, { seed: 14, numRuns: 3000 });
const notations = ["smart", "fixed", "scientific"];
const alignments = ["left", "right", "center", "accounting"];

const formats = fc.record({
  integerBase: fc.constantFrom(0, 2, 8, 10, 16),
  numberFlags: fc.nat(31),
  realNumberNotation: fc.constantFrom(...notations),
  realNumberPrecision: fc.nat(20),
  fieldWidth: fc.constantFrom(0, 1, 12, 13),
  fieldAlignment: fc.constantFrom(...alignments),
});
const reals = fc.oneof(
  fc.double(),
  fc
    .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -9, max: 9 }))
    .map(([n, e]) => Number(`${n}e${e}`)),
  fc.constantFrom(0, -0, 0.5, 2.5, 0.125, 100_000, 999_999.5, 1e21, Infinity, -Infinity, NaN),
);
const texts = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((list) => list.join(""));

describe.each(qtMajors)("QTextStream in Qt %i", (major) => {
  const ask = (calls) => String(runOracle("text-numbers", major, [], calls.join("\n"))).split("\n");

  test.each([
    ["integer", "writeInteger", fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(-20n, 20n))],
    ["real", "writeReal", reals],
    ["text", "write", texts("-", "é", "abc")],
  ])("writes each %s as qio does", (kind, method, values) => {
    const cases = sample(fc.tuple(values, formats));
    const theirs = ask(
      cases.map(([value, format]) =>
        [
          kind,
          kind === "text" ? hex(value) : Object.is(value, -0) ? "-0" : value,
          format.integerBase,
          format.numberFlags,
          notations.indexOf(format.realNumberNotation),
          format.realNumberPrecision,
          format.fieldWidth,
          alignments.indexOf(format.fieldAlignment),
        ].join(" "),
      ),
    );
    const differences = cases.flatMap(([value, format], index) => {
      const device = new BufferDevice();
      device.open(OpenMode.WriteOnly);
      new TextStream(device, { ...format, padChar: "*" })[method](value);
      const [ours, qt] = [String(Buffer.from(device.data)), unhex(theirs[index])];
      // A listed departure: Qt writes both signs where one is forced, and the base is not 10.
      if (kind === "integer" && /-\**\+/.test(qt)) return /-/.test(ours) && !/\+/.test(ours) ? [] : ours;
      return ours === qt ? [] : `${value} ${Object.values(format)}: ${ours} is ${qt} in Qt`;
    });
    expect(differences.slice(0, 15)).toEqual([]);
  });

  const blanks = [" ", "\n", "\u00a0", "\x85", "\u2028"];
  test.each([
    ["integer", "readBigInt", texts(...blanks, ..."0017 9aF-+,", "0x", "0B"), [0, 2, 8, 10, 16]],
    ["real", "readReal", texts(...blanks, ..."0159..eE-+,", "inf", "NaN", "in", "e400"), [0]],
    ["word", "readWord", texts(...blanks, "a", "é", "😀", "\u200b", "\r"), [0]],
    ["line", "readLine", texts("a", "é", "\n", "\r", "\r\n"), [0, 1, 2, 3]],
  ])("reads each %s as qio does", (kind, method, inputs, settings) => {
    const cases = sample(fc.tuple(inputs, fc.constantFrom(...settings)));
    const theirs = ask(cases.map(([text, setting]) => `read-${kind} ${hex(text)} ${setting}`));
    const show = (value, rest) =>
      JSON.stringify([kind === "real" ? `${Number(value.replace("inf", "Infinity"))}` : value, rest]);
    const differences = cases.flatMap(([text, setting], index) => {
      const device = new BufferDevice(Buffer.from(text));
      device.open(OpenMode.ReadOnly);
      const stream = new TextStream(device, { integerBase: kind === "integer" ? setting : 0 });
      let ours = "failed";
      try {
        const value = stream[method](setting);
        if (value !== null) ours = show(String(value), stream.readAll());
      } catch (error) {
        expect([error.name, device.pos]).toEqual(["IOError", 0]);
      }
      const qt = theirs[index] === "failed" ? "failed" : show(...theirs[index].split(" ").map(unhex));
      // A listed departure: Qt cannot read the signs that it writes in base 2, 8 and 16.
      if (kind === "integer" && qt === "failed" && setting % 10 !== 0 && /^[\s\x85]*[+-]/.test(text))
        return [];
      // Qt puts the letter after a leading zero back in lower case.
      if (kind === "integer" && ours.toLowerCase() === qt.toLowerCase()) return [];
      return ours === qt ? [] : `${JSON.stringify(text)} with ${setting}: ${ours} is ${qt} in Qt`;
    });
    expect([...new Set(differences)].slice(0, 15)).toEqual([]);
  });
});
