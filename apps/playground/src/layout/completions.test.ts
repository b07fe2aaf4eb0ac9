import { expect, test } from "vitest";
import { typeNames } from "../worker/tools/type-names.ts";
import { suggestionsAt } from "./completions.ts";

const types = typeNames();
const before =
  "enum Kind { Cave, Hall = 2 }; constexpr int Rows = 4; struct Head { int size; }; Head head; int count;\n";
const labelsAt = (text: string) =>
  suggestionsAt(before + text.replace("|", ""), before.length + text.indexOf("|"), types, ["Qt_5_15"]).map(
    ({ label }) => label,
  );

test.each([
  [
    "|",
    ["QString", "QList<>", "nested<>", "utf8", "MainWindowState", "Head", "Kind", "struct"],
    ["count", "toDate"],
  ],
  ["QMap<int, |", ["QString", "Head"], ["struct"]],
  ["if (count > 1) |", ["QString"], ["count"]],
  ["int items[|]; int later;", ["count", "head", "Rows", "Hall"], ["QString", "size", "later"]],
  ["struct Row { int own; if (|", ["own", "count"], ["size"]],
  ["if (head.|", ["size"], ["count"]],
  ["setVersion(|", ["Qt_5_15"], ["count"]],
])("%j is completed with %j", (text, offered, withheld) => {
  expect(labelsAt(text)).toEqual(expect.arrayContaining(offered));
  expect(labelsAt(text).filter((label) => withheld.includes(label))).toEqual([]);
});

test.each(["QString |", "int a, |", "struct |", "enum E { A, |", "QList<int> |"])(
  "%j is a new name",
  (text) => {
    expect(labelsAt(text)).toEqual([]);
  },
);
