import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { decode, encode } from "@qio/datastream";
import { qtMajors } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { askQt, hex, scratch, throughJson } from "../../test/oracle.ts";
import { recognise } from "../index.ts";
import { Translations } from "./index.ts";

const message = (source, translation, more = "") =>
  `<message id="id-${translation.length}-${source}"><source>${source}</source>${more}<translation>${translation}</translation></message>`;
const context = (name, ...messages) => `<context><name>${name}</name>${messages.join("")}</context>`;
const forms = ["%n plik", "%n pliki", "%n plików"];
const plural = forms.map((form) => `<numerusform>${form}</numerusform>`).join("");
const contexts = [
  context(
    "Window",
    message("Open", "Otwórz"),
    message("Open", "Otwarty", "<comment>state</comment>"),
    message("Größe", "Rozmiar"),
    message("%n files", plural).replace("<message", '<message numerus="yes"'),
  ),
  context("Dialog", message("Open", "Otwieranie")),
  context("", message("Loose", "Luźny")),
  ...Array.from({ length: 80 }, (_, index) =>
    context(`Page${index}`, message(`Text ${index}`, `Tekst ${index}`)),
  ),
];

function lrelease(flags: string[], body = contexts.join("")): Buffer {
  const folder = scratch();
  writeFileSync(`${folder}/app.ts`, `<?xml version="1.0"?><TS version="2.1" language="pl_PL">${body}</TS>`);
  execFileSync("/usr/lib/qt6/bin/lrelease", ["-silent", ...flags, `${folder}/app.ts`], { stdio: "pipe" });
  return readFileSync(`${folder}/app.qm`);
}

test.each([
  [[], undefined],
  [["-compress"], undefined],
  [["-idbased"], undefined],
  [[], ""],
  [["-compress"], ""],
  [[], '<dependencies><dependency catalog="qtbase_pl"/></dependencies>'],
])("what lrelease %j writes of %j comes back the same", (flags, body) => {
  const bytes = lrelease(flags, body);
  expect([recognise(bytes), throughJson(Translations, bytes)]).toEqual(["Translations", hex(bytes)]);
});

test("messages have their contexts, sources, comments and plurals", () => {
  const { language, messages } = decode(Translations, lrelease([]));
  expect(language).toBe("pl_PL");
  expect(messages.filter(({ context }) => context === "Window")).toEqual([
    { context: "Window", source: "%n files", comment: "", translations: forms },
    { context: "Window", source: "Größe", comment: "", translations: ["Rozmiar"] },
    { context: "Window", source: "Open", comment: "", translations: ["Otwórz"] },
    { context: "Window", source: "Open", comment: "state", translations: ["Otwarty"] },
  ]);
});

describe.each(qtMajors)("the QTranslator of Qt %i", (major) => {
  test.each([[[]], [["-compress"]]])("finds every message in our edit of lrelease %j", (flags) => {
    const file = decode(Translations, lrelease(flags));
    const saying = (text) => file.messages.find(({ translations }) => translations[0] === text);
    saying("Otwórz").translations = ["Otwórz, i to szybko"];
    file.messages = file.messages.filter((each) => each !== saying("Tekst 3"));
    file.messages.unshift({ context: "New", source: "Zażółć", comment: "why", translations: ["Nowy"] });
    const path = `${scratch()}/edit.qm`;
    writeFileSync(path, encode(Translations, file));
    const cases = [
      ["Window", "Open", "", -1, "Otwórz, i to szybko"],
      ["Window", "Open", "state", -1, "Otwarty"],
      ["Dialog", "Open", "", -1, "Otwieranie"],
      ["Window", "Größe", "", -1, "Rozmiar"],
      ["Window", "%n files", "", 3, forms[1]],
      ["Window", "%n files", "", 5, forms[2]],
      ["New", "Zażółć", "why", -1, "Nowy"],
      ["Page3", "Text 3", "", -1, ""],
      ["Page79", "Text 79", "", -1, "Tekst 79"],
    ];
    const found = askQt(major, "translate", path, ...cases.flatMap((each) => each.slice(0, 4).map(String)));
    expect(found).toEqual(cases.map((each) => each[4]));
  });
});
