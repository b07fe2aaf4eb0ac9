import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { qtEnvironment } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { qio, scratch } from "../../test/support.ts";

type Place = readonly [groups: readonly string[], key: string];

function kdeFile(contents = ""): string {
  const path = join(scratch(), "samplerc");
  writeFileSync(path, contents);
  return path;
}

/** Runs one of KDE's own tools, with no settings but those in the file. */
function kde(tool: "read" | "write", path: string, [groups, key]: Place, ...args: string[]): string {
  const folder = dirname(path);
  const env = { ...qtEnvironment, HOME: folder, XDG_CONFIG_HOME: folder, XDG_CONFIG_DIRS: folder };
  const place = ["--file", path, ...groups.flatMap((group) => ["--group", group]), "--key", key];
  return execFileSync(`k${tool}config5`, [...place, ...args], { env, encoding: "utf8", stdio: "pipe" });
}

const keyOf = ([groups, key]: Place): string =>
  [...groups.filter((name) => name !== "<default>"), key].join("/");

async function succeed(path: string, ...args: string[]): Promise<string> {
  const result = await qio(["settings", path, ...args]);
  expect(result.status, result.errors).toBe(0);
  return result.text;
}

const entries: readonly (readonly [Place, string])[] = [
  [[["<default>"], "root"], "at the top"],
  [[["General"], "Sort By"], "foncée"],
  [[["General"], "font"], "Mono,11"],
  [[["General"], "quoted"], '"a; b" # c = d'],
  [[["General"], "spaces"], "  both ends  "],
  [[["General"], "controls"], "a\tb\nc\rd\x01e\x7f"],
  [[["General"], "path"], "C:\\Users\\new\\,\\"],
  [[["General"], "at"], "@Size(1 2)"],
  [[["General"], "empty"], ""],
  [[["General"], "a=b[c]%20"], "odd key"],
  [[["Größe 世界"], "clé 😀"], "世界 😀"],
  [[["Panel", "1"], "plugin"], "clock"],
  [[["Panel", "2"], "plugin"], "menu"],
  [[["Panel", "2", "a [b]"], "plugin"], "deep"],
];

test("kreadconfig5 reads back what qio set", async () => {
  const path = kdeFile();
  for (const [place, value] of entries) await succeed(path, "set", keyOf(place), value);
  for (const [place, value] of entries) expect(kde("read", path, place), keyOf(place)).toBe(`${value}\n`);
});

test("qio reads what kwriteconfig5 wrote, and edits it to the same bytes", async () => {
  const path = kdeFile();
  const all = [...entries, [[["file:///a/b"], "text/plain"], "slashes"] as const];
  for (const [place, value] of all) kde("write", path, place, value);
  for (const [place, value] of all) expect(await succeed(path, "get", keyOf(place))).toBe(`${value}\n`);

  const ours = kdeFile(readFileSync(path, "utf8"));
  for (const [index, [place]] of all.entries()) {
    const [, value] = all[(index + 1) % all.length];
    kde("write", path, place, value);
    await succeed(ours, "set", keyOf(place), value);
  }
  kde("write", path, [["General"], "font"], "--delete");
  await succeed(ours, "delete", "General/font");
  expect(readFileSync(ours, "utf8")).toBe(readFileSync(path, "utf8"));
});

test("markers are read as KDE reads them, and are kept", async () => {
  const text =
    "[A]\ndir[$e]=x\nfixed[$i]=1\nfixed=2\ngone=1\ngone[$d]\nName=Clock\nName[de]=Uhr\n\n[B][$i]\nb=1\n";
  const path = kdeFile(text);
  expect(await succeed(path, "get", "A/fixed")).toBe(kde("read", path, [["A"], "fixed"]));
  expect(kde("read", path, [["A"], "gone"], "--default", "none")).toBe("none\n");
  expect((await qio(["settings", path, "get", "A/gone"])).status).toBe(1);

  const edits = { "A/dir": "$HOME/a", "A/fixed": "3", "A/gone": "back", "A/Name[de]": "Zeit", "B/new": "4" };
  for (const [key, value] of Object.entries(edits)) await succeed(path, "set", key, value);
  const read = (key: string): string => kde("read", path, [[key[0]], key.slice(2)]).trimEnd();
  const seen = ["A/dir", "A/fixed", "A/gone", "A/Name", "B/new"].map(read);
  expect(seen).toEqual([`${dirname(path)}/a`, "3", "back", "Clock", "4"]);
  expect(readFileSync(path, "utf8")).toMatch(/fixed\[\$i\]=3\n.*Name\[de\]=Zeit\n.*\[B\]\[\$i\]/s);
});

test.each([
  "[A]\n  k  =  spaced  \r\n",
  "[A]\nk=1\n[B]\n[A]\nk=2\n",
  "[A] trailing\nk=1 ; no comment\n",
  "[A]\n#k=1\nk=a\\qb\\x41\\xc3\\xa9\\,\\;\n",
  "[A]\nk=ends\\\nj=2\n",
  '[A]\nj="open\nk=1\n',
  "\ufeff[Z]\n[A]\nk=1\n",
])("qio and kreadconfig5 agree on %j", async (text) => {
  const path = kdeFile(text);
  expect(await succeed(path, "get", "A/k")).toBe(kde("read", path, [["A"], "k"]));
});
