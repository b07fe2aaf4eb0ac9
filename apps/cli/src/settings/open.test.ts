import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { qio, sample } from "../../test/support.ts";

const settings = (input, ...args) => qio(["settings", "-", ...args], input);
const panels = "[Panel][1]\nplugin=clock\n\n[Panel][2]\nplugin=menu\n";

test("a file of KDE is edited by KDE's rules, and the command says so", async () => {
  expect(await settings(panels, "delete", "Panel/plugin")).toMatchObject({ status: 1, text: "" });
  expect(await settings(panels, "set", "Panel/2/Sort By", "foncée,11")).toMatchObject({
    text: `${panels}Sort By=foncée,11\n`,
    errors: expect.stringMatching(/KDE's dialect, since line 1 has a nested group.*--dialect qt/),
  });
  expect((await settings(panels, "get", "[Panel][1]plugin")).text).toBe("clock\n");
});

test("a failure says which dialect the key was looked for in", async () => {
  expect((await settings(panels, "get", "nothing")).errors).toContain("KDE's dialect");
});

test("at a terminal, it also says that it chose Qt's", async () => {
  expect((await qio(["settings", "-"], "a=@Size(1 2)", 80)).errors).toContain("Qt's dialect, since line 1");
});

test("where it cannot tell, it warns only of an edit that would differ", async () => {
  const file = "[View]\nfont=Sans\n";
  expect(await settings(file, "set", "View/font", "Mono")).toMatchObject({ errors: "" });
  expect(await settings(file, "set", "View/font", "Mono,11")).toMatchObject({
    text: '[View]\nfont="Mono,11"\n',
    errors: expect.stringMatching(/^qio: warning: .*--dialect kde/),
  });
  expect(await settings(file, "set", "View/font", "Mono,11", "--dialect", "kde")).toMatchObject({
    text: "[View]\nfont=Mono,11\n",
    errors: "",
  });
});

test("a value that KDE will expand is remarked on, and keeps its marker", async () => {
  expect(await settings("[A]\ndir[$e]=x\n", "set", "A/dir", "$HOME/a")).toMatchObject({
    text: "[A]\ndir[$e]=$HOME/a\n",
    errors: expect.stringContaining("replaces $NAME"),
  });
});

test("the JSON of a file records KDE's dialect, for good", async () => {
  const json = JSON.parse(readFileSync(sample("tooling/checks/fixtures/kde-settings.json"), "utf8"));
  expect(JSON.parse((await qio(["decode", "-"], "[a][b]\nc=1")).text)).toEqual(json);
  json.settings["a/b/c"].value = "é,2";
  expect((await qio(["encode", "-"], JSON.stringify(json))).text).toBe("[a][b]\nc=é,2");
  expect((await qio(["encode", "-", "--dialect", "qt"], JSON.stringify(json))).errors).toContain(
    "decode them again",
  );
});
