import { expect, test } from "vitest";
import { dialectOf } from "./index.ts";

test.each([
  ["[Panel][1]\na=1", "app.conf", "kde", "line 1 has a nested group"],
  ["[A]\r\ndir[$e]=$HOME", "", "kde", "line 2 has a marker"],
  ["[A]\nName[sr@latin]=Sat", "", "kde", "a translation"],
  ["[$Version]\na=1", "", "kde", "KDE's own groups"],
  ["[A]\nSort By=1", "", "kde", "a space in its key"],
  ["[A]\na=1", "/home/.config/dolphinrc", "kde", '"dolphinrc"'],
  ["[A]\na=1", "C:\\config\\kdeglobals", "kde", '"kdeglobals"'],
  ["[A][B]\na=@ByteArray(b)", "apprc", "kde", "a nested group"],
  ["[A]\na=@Size(1 2)", "", "qt", "@ values"],
  ["[A]\n1\\path=a", "", "qt", "a group in its key"],
  ["[A]\nSort%20By=1", "", "qt", "a % escape"],
  ['[A]\na=b, c\nd="e,f"\n# [g][h]', "app.ini", "qt", '"app.ini"'],
])("%j in %j is %s", (text, path, dialect, reason) => {
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")])
    expect(dialectOf(bytes, path)).toEqual({ dialect, reason: expect.stringContaining(reason) });
});

test.each([
  ["[A]\na=1", ""],
  ["[A]\na=@Size(1 2)", "apprc"],
  ["[A]\nSort By=1", "app.conf"],
  ["[A]\nfont=Mono,11", "app.conf"],
  ["[A][B]\na=@Size(1 2)", "app.conf"],
])("%j in %j cannot be told", (text, path) => {
  expect(dialectOf(Buffer.from(text), path)).toEqual({ dialect: "qt" });
});
