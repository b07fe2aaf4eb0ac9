import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runOracle } from "@qio/qt-oracle";
import { expect, onTestFinished, test } from "vitest";

const contentsOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => !name.endsWith(".layout"))
      .map((name) => [name, readFileSync(join(folder, name), "hex")]),
  );

test("Qt writes the samples again, byte for byte", () => {
  const folder = mkdtempSync(join(tmpdir(), "qio-samples-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  runOracle("playground", 6, ["samples", folder]);
  expect(contentsOf(folder)).toEqual(contentsOf(fileURLToPath(new URL("../samples", import.meta.url))));
});
