import { decode } from "@qio/datastream";
import { formatSettingsValue, MainWindowState, parseSettings } from "@qio/datastream/settings";
import { describe, expect, test } from "vitest";
import { fileWith, qio, settingsSample, widgetSamples } from "../../test/support.ts";

const settings = (input, ...args) => qio(["settings", "-", "--dialect", "qt", ...args], input);
const fileOf = (value) => `k=${formatSettingsValue(value)}\n`;
const total = (value) => ({ type: "qlonglong", value });
const hash = (entries) => ({ type: "QVariantHash", value: new Map(entries) });
const font = (pointSize) => ({ type: "QFont", value: { family: "Mono", weight: 700, pointSize } });
const string = (value) => ({ type: "QString", value });

test.each([
  ["pointSize", font(11), "11", "13", font(13)],
  ["value.pointSize", font(11), "11", "13", font(13)],
  ["pointSize", "Mono,11,-1,5,75,0,0,0,0,0,Bold", "11", "10.5", "Mono,10.5,-1,5,75,0,0,0,0,0,Bold"],
  ["family", "A,9,-1,5,400,0,0,0,0,0,0,0,0,0,0,1", "A", "12", "12,9,-1,5,400,0,0,0,0,0,0,0,0,0,0,1"],
  ["[-1]", ["a", "b"], "b", "12", ["a", "12"]],
  ["[0]", "only", "only", "one", "one"],
  ["type", hash([["type", string("a")]]), "a", "null", hash([["type", string("null")]])],
  [
    "[1]",
    hash([
      ["7", total(1n)],
      ["1", total(2n)],
    ]),
    "2",
    "3",
    hash([
      ["7", total(1n)],
      ["1", total(3n)],
    ]),
  ],
  [
    "up",
    hash([
      ["down", total(1n)],
      ["up", total(2n)],
    ]),
    "2",
    "9007199254740993",
    hash([
      ["down", total(1n)],
      ["up", total(9007199254740993n)],
    ]),
  ],
  [
    '["a.b"]',
    hash([["a.b", { type: "QSize", value: { width: 1, height: 2 } }]]),
    '{"width":1,"height":2}',
    "3x4",
    hash([["a.b", { type: "QSize", value: { width: 3, height: 4 } }]]),
  ],
])("--at %s gets and sets one part (%#)", async (path, before, printed, text, after) => {
  expect((await settings(fileOf(before), "get", "k", "--at", path)).text).toBe(`${printed}\n`);
  const result = await settings(fileOf(before), "set", "k", text, "--at", path);
  expect(result).toMatchObject({ text: fileOf(after), errors: "" });
});

test("with a type, it adds an entry or an item", async () => {
  const added = await settings(fileOf(hash([])), "set", "k", "5", "--at", "n", "-t", "qlonglong");
  expect(added.text).toBe(fileOf(hash([["n", total(5n)]])));
  expect((await settings("k=a", "set", "k", "b", "--at", "[1]", "-t", "QString")).text).toBe("k=a, b");
});

test("it reaches into a type that a layout declares", async () => {
  const flags = ["--at", "cents", "--layout", fileWith("struct Money { int cents; };")];
  const { text } = await settings(settingsSample(6), "set", "types/user", "200", ...flags);
  expect(text).toBe(settingsSample(6).toString().replace("\\xc7", "\\xc8"));
});

describe.each([
  ["bytes", (bytes) => bytes],
  ["base64", (bytes) => bytes.toString("base64")],
  ["base64 in a byte array", (bytes) => Buffer.from(bytes.toString("base64"))],
  ["hex", (bytes) => bytes.toString("hex")],
])("a window state that is stored as %s", (_, store) => {
  const { window } = Object.fromEntries(widgetSamples(6));
  const file = fileOf(store(window));

  test("has docks that are found by their names", async () => {
    // A dock's flags are the byte after its name.
    const hidden = Buffer.from(window);
    const name = Buffer.from("files", "utf16le").swap16();
    hidden[window.indexOf(name) + name.length] = 0;
    expect((await settings(file, "get", "k", "--at", "files.flags")).text).toBe('["visible"]\n');
    expect((await settings(file, "set", "k", "[]", "--at", "files.flags")).text).toBe(fileOf(store(hidden)));
  });

  test("is shown and taken whole by --at .", async () => {
    const json = JSON.parse((await settings(file, "get", "k", "--at", ".", "--json")).text);
    expect(json.dockAreas).toHaveLength(decode(MainWindowState, window).dockAreas.length);
    json.dockAreas[0].side = "right";
    const { bytes } = await settings(file, "set", "k", JSON.stringify(json), "--at", ".");
    expect((await settings(bytes, "get", "k", "--at", "dockAreas[0].side")).text).toBe("right\n");
  });
});

test("it counts the items of KDE's lists", async () => {
  const { bytes } = await qio(
    ["settings", "-", "set", "G/k", "x,y", "--at", "[1]"],
    "[G][$i]\nk=a,b,c\\\\,d\n",
  );
  expect(parseSettings(bytes, { dialect: "kde" }).getStringList("G/k")).toEqual(["a", "x,y", "c,d"]);
});

test.each([
  [font(11), "pointsize", "1", /has no part pointsize; it has family, .*pointSize/],
  [font(11), "pointSize", "large", /in pointSize, it takes a number/],
  [font(11), "pointSize.x", "1", /pointSize has no part x; it is a single value/],
  ["Mono,11,-1,5,75,0,0,0,0,0", "pointSize", "large", /in pointSize, it takes a number/],
  ["Mono,11,-1,5,75,0,0,0,0,0", "family", "a,b", /no comma/],
  [["a", "b"], "[2]", "c", /it has 2 items/],
  [hash([["a", total(1n)]]), "b", "1", /it has a\. To add an entry, give its --type/],
])("a wrong path or part is refused (%#)", async (value, path, text, message) => {
  const result = await settings(fileOf(value), "set", "k", text, "--at", path);
  expect(result).toMatchObject({ status: 1, text: "", errors: expect.stringMatching(message) });
});
