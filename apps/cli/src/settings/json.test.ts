import { expect, test } from "vitest";
import { fileWith, qio, settingsSample } from "../../test/support.ts";

const string = (value) => ({ type: "QString", value });

async function edit(file, change, ...flags) {
  const json = JSON.parse((await qio(["decode", "-", ...flags], file)).text);
  change(json.settings, json);
  return qio(["encode", "-", ...flags], JSON.stringify(json));
}

test.each([
  ["of Qt 5", settingsSample(5)],
  ["of Qt 6", settingsSample(6)],
  ["in UTF-16", Buffer.from("\ufeff[a]\r\nb=é\r\n", "utf16le")],
  ["in Latin-1", Buffer.from("é=ü", "latin1")],
  ["edited by hand", Buffer.from('; c\n2 = "x"\n1=a\n1=b ; d\nstray\n__proto__=@Size(1 x)\nq="open')],
])("a file %s comes back the same, with no flags", async (_, file) => {
  expect(await edit(file, () => {})).toMatchObject({ status: 0, bytes: file });
});

test("the form that is printed is the form that is read, for good", async () => {
  const json = {
    settings: { a: string("1"), b: { unreadable: "@Variant()" } },
    original: "613d310a623d4056617269616e742829",
  };
  expect(JSON.parse((await qio(["decode", "-"], "a=1\nb=@Variant()")).text)).toEqual(json);
  expect((await qio(["encode", "-"], JSON.stringify(json))).text).toBe("a=1\nb=@Variant()");
});

test("a value that an earlier release could not read is still kept", async () => {
  const unreadable = String.raw`@Variant(\0\0\0\x7f\0\0\0\xfQt::CheckState\0\0\0\0\x2)`;
  const result = await edit(`a=${unreadable}\n`, (settings) => {
    expect(settings.a).toEqual({ type: "Qt::CheckState", value: 2 });
    settings.a = { unreadable };
  });
  expect(result).toMatchObject({ status: 0, text: `a=${unreadable}\n` });
});

test("changed, removed and added keys are all that changes", async () => {
  const { text } = await edit('; c\n[s]\na = "1"\nb=@Size(1 2)\nc=3\n', (settings) => {
    settings["s/b"].value.width = 5;
    delete settings["s/c"];
    settings["s/d"] = { type: "int", value: 4 };
  });
  expect(text).toBe('; c\n[s]\na = "1"\nb=@Size(5 2)\nd=4\n');
});

test("removing a key keeps those below it", async () => {
  const { bytes } = await edit("a=1\n[a]\nb=2\n", (settings) => delete settings.a);
  expect((await qio(["settings", "-"], bytes)).text).toBe("a/b\tQString\t2\n");
});

test("with no original, a new file is written", async () => {
  expect((await qio(["encode", "-"], JSON.stringify({ settings: { "a/b": string("c") } }))).text).toBe(
    "[a]\nb=c\n",
  );
});

test("a layout supplies the program's own types", async () => {
  const flags = ["--type", "QSettings", "--layout", fileWith("struct Money { int cents; };")];
  const { text } = await edit(
    settingsSample(6),
    (settings) => settings["types/user"].value.cents++,
    ...flags,
  );
  expect(text).toBe(settingsSample(6).toString().replace("\\xc7", "\\xc8"));
});

test.each([
  [
    (settings) => Object.assign(settings.a.value, { width: "x" }),
    'setting "a": in width, it takes an integer',
  ],
  [(settings) => Object.assign(settings, { a: 1 }), 'setting "a": it takes an object'],
  [(settings) => Object.assign(settings.b, { unreadable: "x" }), 'setting "b"'],
  [(_, json) => Object.assign(json, { original: "xyz" }), '"original" is not hex'],
  [(_, json) => Object.assign(json, { c: string("") }), 'only the object "settings"'],
])("a wrong edit is told (%#)", async (change, message) => {
  const result = await edit("a=@Size(1 2)\nb=@Variant()", change);
  expect(result).toMatchObject({ status: 1, text: "", errors: expect.stringContaining(message) });
});
