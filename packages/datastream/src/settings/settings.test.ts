import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyFile, anyKey, anyValue, fixture, string, textOf, valuesOf } from "../../test/settings-support.ts";
import { fromHex, thrownBy } from "../../test/support.ts";
import { Status } from "../index.ts";
import { qint32, toDate } from "../types/index.ts";
import { formatSettingsValue, parseSettings } from "./index.ts";

const userTypes = { Money: qint32 };
const latin1 = (text) => Buffer.from(text, "latin1");

describe.each(["qt5.ini", "qt6.ini"])("%s, which QSettings wrote", (name) => {
  const settings = parseSettings(fixture(name), { userTypes });

  test.each([
    ["count", "QString", "42"],
    ["General/inner", "QString", "not at the root"],
    ["a key/größe €", "QString", "escaped key"],
    ["text/unicode", "QString", "Grüße, 世界 😀"],
    ["text/padded", "QString", ' a=b; "c"\t\\\n'],
    ["text/at", "QString", "@home"],
    ["text/nul", "QString", "a\0b"],
    ["/text//empty/", "QString", ""],
    ["lists/strings", "QStringList", ["a", "b, c", "", "@d"]],
    ["lists/mixed", "QVariantList", [string("1"), { type: "QSize", value: { width: 2, height: 3 } }]],
    ["lists/single", "QVariantList", [{ type: "int", value: 1 }]],
    ["types/bytes", "QByteArray", fromHex("00311c61ff2c29")],
    ["types/rect", "QRect", { x: -1, y: 2, width: 30, height: 40 }],
    ["types/point", "QPoint", { x: -5, y: 6 }],
    ["types/invalid", "Invalid", null],
    ["types/date", "QDate", { year: 2024, month: 2, day: 29 }],
    ["types/hash", "QVariantHash", new Map([["a", { type: "int", value: 1 }]])],
    ["types/user", "Money", 199],
  ])("%s", (key, type, value) => {
    expect(settings.get(key)).toEqual({ type, value });
  });

  test("plain values", () => {
    expect(toDate(settings.get("types/dateTime").value)).toEqual(new Date("2024-02-29T01:02:03.004+01:00"));
    expect(settings.getNumber("ratio")).toBe(0.25);
    expect(settings.getBoolean("enabled")).toBe(true);
    expect(settings.getStringList("lists/empty")).toEqual([]);
    expect(settings.getStringList("text/at")).toEqual(["@home"]);
    expect(settings.getBytes("types/bytes")).toEqual(fromHex("00311c61ff2c29"));
    expect(settings.getString("missing")).toBeUndefined();
    expect(settings.warnings).toEqual([]);
  });

  test("groups and arrays", () => {
    expect(settings.childKeys()).toEqual(["count", "enabled", "ratio"]);
    expect(settings.childGroups()).toEqual(["General", "a key", "lists", "recent", "text", "types"]);
    expect(settings.allKeys("recent")).toEqual(["1/path", "2/path", "size"]);
    expect(settings.getArray("recent")).toEqual([0, 1].map((n) => new Map([["path", string(`/file${n}`)]])));
  });

  test("its values, stored in a new file, give the bytes of Qt 5", () => {
    const copy = parseSettings("", { userTypes });
    for (const [key, value] of valuesOf(settings)) copy.set(key, value);
    expect(textOf(copy)).toBe(latin1(fixture("qt5.ini")).toString());
  });

  test("a value of an unknown type harms no other, and is kept", () => {
    const partial = parseSettings(fixture(name));
    const error = thrownBy(() => partial.get("types/user"));
    expect(error.message).toMatch(/^Cannot read the setting "types\/user": .*Money.*userTypes/);
    expect(error.path).toBe("types/user");
    partial.set("count", 43);
    expect(textOf(partial)).toBe(textOf(settings).replace("count=42", "count=43"));
  });
});

describe("a file saved another way", () => {
  const text = Buffer.from(fixture("qt6.ini")).toString();
  const utf16 = (units) => Buffer.from(units, "utf16le");
  test.each([
    ["with a BOM", (plain) => Buffer.from(`\ufeff${plain}`)],
    ["as UTF-16LE", (plain) => utf16(`\ufeff${plain}`)],
    ["as UTF-16BE", (plain) => utf16(`\ufeff${plain}`).swap16()],
    ["as UTF-16 with no BOM", utf16],
    ["with CRLF", (plain) => Buffer.from(plain.replaceAll("\n", "\r\n"))],
    ["with CR", (plain) => Buffer.from(plain.replaceAll("\n", "\r"))],
    ["with no last newline", (plain) => Buffer.from(plain.trimEnd())],
  ])("%s has the same values, and stays that way", (_, save) => {
    const settings = parseSettings(save(text), { userTypes });
    expect(valuesOf(settings)).toEqual(valuesOf(parseSettings(text, { userTypes })));
    settings.set("ratio", 1);
    settings.set("new", "é");
    const bytes = Buffer.from(settings.toBytes());
    expect(bytes).toEqual(save(text.replace("ratio=0.25", "ratio=1\nnew=\\xe9")));

    const { start, valueStart, end, ...entry } = settings.entries().find(({ key }) => key === "types/size");
    const width = (end - valueStart) / entry.text.length;
    expect(entry).toEqual({ key: "types/size", text: "@Size(640 480)", line: 39 });
    expect(valueStart - start).toBe("size=".length * width);
    expect(bytes.subarray(start, end).toString().replaceAll("\0", "")).toBe("size=@Size(640 480)");
  });

  test("with blank lines and indents", () => {
    const spaced = parseSettings(text.replaceAll("\n", " \n\n\t"), { userTypes });
    expect(valuesOf(spaced)).toEqual(valuesOf(parseSettings(text, { userTypes })));
  });
});

describe("encodings", () => {
  const mixed = latin1("a=\xc3\xa9\n\xe9=\xe9\x80\n");

  test("what is not UTF-8 is Latin-1, with a warning", () => {
    const settings = parseSettings(mixed);
    expect([settings.getString("a"), settings.getString("é")]).toEqual(["é", "é\x80"]);
    expect(settings.warnings).toEqual([expect.stringMatching(/^Line 2 is not valid UTF-8/)]);
    expect(settings.toBytes()).toEqual(new Uint8Array(mixed));
  });

  test("a named one is followed", () => {
    expect(parseSettings(mixed, { encoding: "latin1" }).getString("a")).toBe("Ã©");
    expect(parseSettings(mixed, { encoding: "windows-1252" }).getString("é")).toBe("é€");
    expect(() => parseSettings(mixed, { encoding: "utf-8" }).get("é")).toThrow("it is not valid utf-8");
    expect(() => parseSettings(mixed, { encoding: "klingon" })).toThrow("unknown");
  });

  test("U+FEFF and U+FFFD in a value are text", () => {
    expect(parseSettings("a=\ufeff\ufffd").getString("a")).toBe("\ufeff\ufffd");
  });

  test("what cannot be text is refused", () => {
    expect(() => parseSettings(fromHex("fffe0000 61000000"))).toThrow("UTF-32");
    expect(() => parseSettings(fromHex("fffe6100 3d"))).toThrow("cut off");
    expect(() => parseSettings("a=\ud800")).toThrow("lone surrogate");
    expect(() => parseSettings(undefined)).toThrow("Uint8Array");
  });
});

describe("edits", () => {
  const set = (key) => (settings) => settings.set(key, "new");
  const remove = (key) => (settings) => expect(settings.delete(key)).toBe(true);
  test.each([
    ["; top\n  a = 1  ; why\nb=2", set("a"), "; top\n  a = new  ; why\nb=2"],
    ['a="x\ny", \\\n z\nb=2\n', set("a"), "a=new\nb=2\n"],
    ["a=1\na=2\n", set("a"), "a=1\na=new\n"],
    ["[s]\na=1\n\n; about t\n[t]\n", set("s/b/c"), "[s]\na=1\nb\\c=new\n\n; about t\n[t]\n"],
    ["[s]\n[s/t]\n", set("s/t/u"), "[s]\n[s/t]\nu=new\n"],
    ["[s]\r\na=1", set("b"), "[s]\r\na=1\r\n\r\n[General]\r\nb=new\r\n"],
    ["a=1\\", set("b"), "a=1\\\n\nb=new\n"],
    ["", set("general/a"), "[%general]\na=new\n"],
    ["", set("__proto__"), "[General]\n__proto__=new\n"],
    ['a="open\nb=2\n', set("a"), "a=new\n"],
    ["a=1\nb=2\n a=3 ; why\n", remove("a"), "b=2\n ; why\n"],
    ["s=0\nst=1\n[s]\na=2\nb\\c=3\n", remove("s"), "st=1\n[s]\n"],
    [
      "[r]\n1\\a=1\n1\\b=1\n2\\a=2\nsize=2\nother=3\n",
      (settings) => settings.setArray("r", [{ a: "new" }]),
      "[r]\n1\\a=new\nsize=1\nother=3\n",
    ],
  ])("%#: %j", (before, edit, after) => {
    const settings = parseSettings(before);
    edit(settings);
    expect(textOf(settings)).toBe(after);
  });

  test("one that fails changes nothing", () => {
    const settings = parseSettings('a=1\nb="open\n');
    expect(() => settings.set("a", { type: "int", value: 0.5 })).toThrow('Cannot set the setting "a"');
    expect(() => settings.set("c", 1)).toThrow("never closed");
    expect(() => settings.set("/", 1)).toThrow("needs a name");
    expect(() => settings.delete("")).toThrow("needs a name");
    expect(settings.delete("c")).toBe(false);
    expect(textOf(settings)).toBe('a=1\nb="open\n');

    const empty = parseSettings("");
    expect(() => empty.setArray("r", [{ a: 1 }, { a: null }])).toThrow("r/2/a");
    expect(textOf(empty)).toBe("");
  });

  test("in any file, the other keys keep their values", () => {
    const property = fc.property(anyFile, anyKey, anyValue, (text, newKey, value) => {
      const original = parseSettings(text);
      expect(textOf(original)).toBe(text);
      const isOpen = original.warnings.some((warning) => warning.includes("never closed"));
      for (const key of isOpen ? original.allKeys() : [...original.allKeys(), newKey]) {
        const settings = parseSettings(text);
        settings.set(key, value);
        const reread = parseSettings(settings.toBytes());
        expect(valuesOf(reread)).toEqual(valuesOf(original).set(key, value));
        expect(reread.entries().find((entry) => entry.key === key).text).toBe(
          formatSettingsValue(value).trimEnd(),
        );
        settings.delete(key);
        expect(settings.allKeys()).not.toContain(key);
        expect(valuesOf(parseSettings(settings.toBytes()))).toEqual(valuesOf(settings));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

test("keys can ignore case", () => {
  const settings = parseSettings("[Main]\nKey=1\n", { caseSensitive: false });
  settings.set("main/KEY", 2);
  settings.set("MAIN/other", 3);
  expect(textOf(settings)).toBe("[Main]\nKey=2\nother=3\n");
  expect(parseSettings("Key=1").has("key")).toBe(false);
});

test("warnings name their lines", () => {
  expect(parseSettings('a=1\\\n2\n# note\n[s\nb="\n').warnings).toEqual([
    expect.stringMatching(/^Line 1 ends in a backslash/),
    expect.stringMatching(/^Line 3 has no "="/),
    expect.stringMatching(/^Line 4 starts a section/),
    expect.stringMatching(/^Line 5 opens a quote/),
  ]);
});

test("a value of another kind is an error, not a default", () => {
  const settings = parseSettings("word=abc\nlist=a, b\nbig=9007199254740993\n[r]\nsize=2000000000\n");
  expect(() => settings.getNumber("word")).toThrow('"abc" is not a number');
  expect(() => settings.getNumber("big")).toThrow("exactly");
  expect(() => settings.getString("list")).toThrow("a comma outside quotes");
  expect(() => settings.getBytes("word")).toThrow("is not a QByteArray");
  expect(thrownBy(() => settings.getArray("r")).status).toBe(Status.SizeLimitExceeded);
});
