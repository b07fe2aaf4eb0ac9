import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { castle } from "../../test/castle.ts";
import { toHex } from "../../test/support.ts";
import { decode, encode } from "../index.ts";
import { parseLayout } from "./index.ts";

test.each(qtMajors)("Qt %i writes the file that has every construct as qio does", (major) => {
  const layout = parseLayout(castle.text);
  const bytes = runOracle("layout", major, ["write"]);
  expect(decode(layout, bytes)).toEqual(castle.value);
  expect(toHex(encode(layout, castle.value))).toBe(toHex(bytes));
  const edited = encode(layout, { ...castle.value, title: "Edited", locked: undefined });
  expect(() => runOracle("layout", major, ["check"], edited)).not.toThrow();
});
