import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { anyFile, anyKey, anyValue, fixture, string, textOf, valuesOf } from "../../test/settings-support.ts";
import { decode, encode, Version } from "../index.ts";
import { array, QList, QVariantMap, qint32 } from "../types/index.ts";
import { parseSettings } from "./index.ts";

const options = { version: Version.Qt_5_15, userTypes: { Money: qint32 } };
const folder = mkdtempSync(join(tmpdir(), "qio-settings-"));
afterAll(() => rmSync(folder, { recursive: true }));

let fileCount = 0;
function fileWith(contents) {
  const path = join(folder, `${fileCount++}.ini`);
  writeFileSync(path, contents);
  return path;
}

/** Whether an empty string is also null depends on how Qt's parser came by it. */
function withoutNulls({ type, value }) {
  if (type === "QString") return string(value ?? "");
  if (type === "QByteArray") return { type, value: value ?? new Uint8Array(0) };
  if (type === "QStringList") return { type, value: value.map((item) => item ?? "") };
  return { type, value: type === "QVariantList" ? value.map(withoutNulls) : value };
}

const randomValues = new Map(fc.sample(fc.tuple(anyKey, anyValue), { seed: 1, numRuns: 1000 }));

describe.each(qtMajors)("QSettings of Qt %i", (major) => {
  const readInQt = (...files) =>
    decode(array(QVariantMap), runOracle("settings", major, ["read", ...files.map(fileWith)]), options).map(
      (values) => new Map([...values].map(([key, value]) => [key ?? "", withoutNulls(value)])),
    );

  test("writes the fixture", () => {
    const path = fileWith("");
    runOracle("settings", major, ["sample", path]);
    expect(new Uint8Array(readFileSync(path))).toEqual(fixture(`qt${major}.ini`));
  });

  test("reads what qio wrote", () => {
    const settings = parseSettings("");
    for (const [key, value] of randomValues) settings.set(key, value);
    expect(readInQt(settings.toBytes())).toEqual([randomValues]);
  });

  test("writes what qio reads", () => {
    // Qt 6 writes UTF-8, which has no lone surrogates.
    const values = new Map(
      [...randomValues].filter(([, value]) => major === 5 || !JSON.stringify(value).includes("\\ud800")),
    );
    const path = fileWith("");
    runOracle("settings", major, ["write", path], encode(QVariantMap, values, options));
    expect(valuesOf(parseSettings(readFileSync(path)))).toEqual(values);
  });

  test("reads the types that Qt 5 and 6 store differently", () => {
    const settings = parseSettings("");
    const values = new Map([
      ["float", { type: "float", value: 1.5 }],
      ["uuid", { type: "QUuid", value: "01234567-89ab-cdef-0123-456789abcdef" }],
      ["ushort", { type: "ushort", value: 65535 }],
      ["general/lower", string("kept in lower case")],
    ]);
    for (const [key, value] of values) settings.set(key, value);
    expect(readInQt(settings.toBytes())).toEqual([values]);
  });

  test("sees only the change in a file that qio edited", () => {
    const settings = parseSettings(fixture(`qt${major}.ini`));
    settings.set("text/unicode", "naïve");
    settings.delete("count");
    const [before, after] = readInQt(fixture(`qt${major}.ini`), settings.toBytes());
    before.set("text/unicode", string("naïve")).delete("count");
    expect(after).toEqual(before);
  });

  test("reads an array that qio wrote", () => {
    const items = ["a", "b"].map((name) => new Map([["deep/name", string(name)]]));
    const settings = parseSettings("[app/recent]\n");
    settings.setArray("app/recent", items);
    const output = runOracle("settings", major, ["array", fileWith(textOf(settings)), "app/recent"]);
    expect(decode(QList(QVariantMap), output, options)).toEqual(items);
  });

  test("agrees with qio on malformed files", () => {
    // Qt lists a key with an empty part or an escaped line break but cannot look it up, and takes `% 7` for `%07`.
    const isNormal = (key) => key.split("/").every(Boolean) && !/[\t\r\n]|[%/] /.test(key);
    const files = fc
      .sample(anyFile, { seed: 1, numRuns: 3000 })
      .filter((text) => parseSettings(text).allKeys().every(isNormal));
    for (const [index, values] of readInQt(...files).entries()) {
      expect(valuesOf(parseSettings(files[index])), JSON.stringify(files[index])).toEqual(values);
    }
  });
});
