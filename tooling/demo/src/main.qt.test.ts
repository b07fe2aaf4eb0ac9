import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { demo, sample, scratchFolder } from "../test/run.ts";

test.each(qtMajors)("Qt %i writes the sample, qio changes it, and Qt sees the change", (major) => {
  const folder = scratchFolder();
  const path = join(folder, "contacts.dat");
  runOracle("contacts", major, ["write", path]);
  expect(readFileSync(path)).toEqual(readFileSync(sample));

  expect(demo(folder, path, path).status).toBe(0);
  expect(String(runOracle("contacts", major, ["read", path]))).toBe(
    "1|Front desk|office,daytime,changed by qio\n2|Café Zürich ☕|\n3|(null)|unnamed\n",
  );
  expect(readdirSync(folder)).toEqual(["contacts.dat"]);
});
