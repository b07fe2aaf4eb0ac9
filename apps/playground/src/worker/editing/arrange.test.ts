import { expect, test } from "vitest";
import { fromHex, fromText, textOf } from "../../../test/files.ts";
import { open } from "../../../test/workbench.ts";

test.each([
  ["QList<quint8> list;", "00000002 0a 0b", ["list", "[0]"], "insert", "00000003 0a 0a 0b", "list[1]"],
  ["QList<quint8> list;", "00000002 0a 0b", ["list"], "append", "00000003 0a 0b 0b", "list[2]"],
  ["QList<quint8> list;", "00000002 0a 0b", ["list", "[0]"], "down", "00000002 0b 0a", "list[1]"],
  ["QList<quint8> list;", "00000002 0a 0b", ["list", "[1]"], "up", "00000002 0b 0a", "list[0]"],
  ["QList<quint8> list;", "00000002 0a 0b", ["list", "[1]"], "remove", "00000001 0a", "list[0]"],
  ["QList<quint8> list;", "00000001 0a", ["list", "[0]"], "remove", "00000000", "list"],
  [
    "struct P { bool b; qint16 n; }; QList<P> list;",
    "00000000",
    ["list"],
    "append",
    "00000001 00 0000",
    "list[0]",
  ],
  ["QVariantList list;", "00000000", ["list"], "append", "00000001 00000000 01", "list[0]"],
  [
    "quint8 count; quint8 other; quint8 list[count];",
    "01 01 0a",
    ["list"],
    "append",
    "02 01 0a 0a",
    "list[1]",
  ],
  [
    "quint64 last; quint8 list[last + 1];",
    "0000000000000001 0a 0b",
    ["list", "[0]"],
    "remove",
    "0000000000000000 0b",
    "list[0]",
  ],
  ["struct H { quint8 n; }; H head; quint8 list[head.n];", "00", ["list"], "append", "01 00", "list[0]"],
  [
    "struct R { quint8 n; quint8 ids[n]; }; R rows[2];",
    "01 0a 01 0b",
    ["rows", "[1]", "ids"],
    "append",
    "01 0a 02 0b 0b",
    "rows[1].ids[1]",
  ],
  [
    "nested<QList<quint8>> list;",
    "00000005 00000001 0a",
    ["list"],
    "append",
    "00000006 00000002 0a 0a",
    "list[1]",
  ],
  ["quint8 list[] until quint8(0);", "0a 00", ["list"], "append", "0a 0a 00", "list[1]"],
] as const)("in %s %s, %j takes %s", (layout, before, names, action, after, selected) => {
  const { arrange, undo } = open("a", fromHex(before), { layout });
  const { bytes, view } = arrange([...names], action);
  expect(bytes).toEqual(fromHex(after));
  expect(view).toMatchObject({ problem: undefined, selection: { path: selected } });
  expect(undo().bytes).toEqual(fromHex(before));
});

test("an edit of raw bytes keeps their size in step", () => {
  const { edit } = open("a", fromHex("01 aa"), { layout: "quint8 size; char body[size];" });
  expect(edit(["body"], "aa bb cc").bytes).toEqual(fromHex("03 aa bb cc"));
});

test.each([
  ["quint8 list[2];", "0a 0b", "2 items"],
  ["quint8 n; quint8 list[n]; quint8 more[n];", "01 0a 0b", "as n says"],
  ["quint8 n; struct { int x; } list[n];", "00", "write the first in its JSON"],
])("%s refuses another item, and stays as it was", (layout, before, message) => {
  const { arrange, bytesNow } = open("a", fromHex(before), { layout });
  expect(() => arrange(["list"], "append")).toThrow(message);
  expect(bytesNow()).toEqual(fromHex(before));
});

test("a map takes a new key of its own type, once", () => {
  const { arrange } = open("a", fromHex("00000000 00000000"), {
    layout: "QMap<QString, bool> a; QMap<quint8, bool> b;",
  });
  arrange(["a"], "append", "7");
  expect(arrange(["b"], "append", "7").bytes).toEqual(fromHex("00000001 00000002 0037 00 00000001 07 00"));
  expect(() => arrange(["a"], "append", "7")).toThrow("occurs twice");
});

const ini = "[a]\r\n; note\r\nx = 1\r\ny=@Size(1 2)\r\ny\\z=3\r\n\r\n[b]\r\nw=4\r\n";

test.each([
  ["a/x", "down", "", ini.replace("x = 1\r\ny=@Size(1 2)", "y=@Size(1 2)\r\nx = 1"), "a/x"],
  ["a/x", "remove", "", ini.replace("x = 1\r\n", ""), "a/y"],
  ["a/y", "remove", "", ini.replace("y=@Size(1 2)", ""), "a/y/z"],
  ["a/x", "insert", "b/v", `${ini}v=\r\n`, "b/v"],
] as const)(
  "the settings key %s takes %s, and no other line changes",
  (name, action, key, after, selected) => {
    const { bytes, view } = open("a.ini", fromText(ini)).arrange([name], action, key);
    expect(textOf(bytes)).toBe(after);
    expect(view.selection.path).toBe(selected);
  },
);

test("a settings key cannot leave its section, or be added twice", () => {
  const { arrange } = open("a.ini", fromText(ini));
  expect(() => arrange(["b/w"], "up")).toThrow("different sections");
  expect(() => arrange(["b/w"], "insert", "a/x")).toThrow("has that key already");
});

test("a settings file with no keys takes its first", () => {
  const { arrange } = open("a.ini", fromText(""), { kind: "settings" });
  expect(textOf(arrange([], "append", "a/b").bytes)).toBe("[a]\nb=\n");
});

test("a KDE file is edited by KDE's rules", () => {
  const { edit } = open("panelrc", fromText("[Panel][1]\nSort By=a\n"));
  expect(textOf(edit(["Panel/1/Sort By"], "Mono,11").bytes)).toBe("[Panel][1]\nSort By=Mono,11\n");
});
