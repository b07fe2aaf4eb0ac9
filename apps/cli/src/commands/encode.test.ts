import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { contacts, contactsLayout, fileWith, qio } from "../../test/support.ts";

test.each([
  ["a BOM", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16LE with a BOM", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE with none", (text) => Buffer.from(text, "utf16le").swap16()],
])("JSON and layouts in %s work as clean ones do", async (_, save) => {
  const layout = fileWith(save(contactsLayout));
  const json = (await qio(["decode", contacts, "-l", layout])).text;
  expect((await qio(["encode", fileWith(save(json)), "-l", layout])).bytes).toEqual(readFileSync(contacts));
});

test("a layout's comments may be in an old code page, but nothing else may", async () => {
  const encode = (layout) =>
    qio(["encode", "-", "-l", fileWith(Buffer.from(layout, "latin1"))], '{"a": "78"}');
  expect(await encode('/* é\n é */ char a[] = "x"; // é\n')).toMatchObject({ status: 0, text: "x" });
  expect((await encode('// é\nchar a[] = "é";')).errors).toContain(
    "line 2, column 13: it is not valid UTF-8",
  );
});

test.each([
  ["", "line 1, column 1: it ends too soon"],
  ['{\n"a": [1, 2\n', "line 2, column 11: it ends too soon"],
  ['{\n"a": [1,]}', "line 2, column 8: JSON allows no trailing comma"],
  ['{"a": [1], }', "column 10: JSON allows no trailing comma"],
  ['{"a": 1\n "b": 2}', "line 2, column 2: a comma is missing"],
  ['{"a": True}', "line 1, column 7: JSON spells True as true"],
  ['{"a": [NaN]}', 'column 8: JSON has no NaN; write it in quotes, as "NaN"'],
  ['{"a": [-Infinity]}', 'column 8: JSON has no -Infinity; write it in quotes, as "-Infinity"'],
  ['{"a": "C:\\\\x\\Users"}', "column 13: a backslash starts an escape"],
  ['{"a": "C:\\users"}', "column 10: a backslash starts an escape"],
  ['{"a": "C:\\"}', "column 10: a backslash before a quote"],
  ['{"a": "x\ny"}', "column 7: this string is not closed on its line"],
  ['{"a": "x\ty"}', "column 9: a tab or other control character"],
  ['{"a": [] // none\n}', "column 10: JSON allows no comments"],
  ['# none\n{"a": []}', "column 1: JSON allows no comments"],
  ["{'a': []}", "column 2: JSON takes only straight double quotes"],
  ["{“a”: []}", "column 2: JSON takes only straight double quotes"],
  ["{a: []}", "column 2: a key or a string needs double quotes"],
  ['{"a": [0x10]}', "column 8: 0x10 is not a number as JSON writes it"],
  ['{"a": [.5]}', "column 8: .5 is not a number as JSON writes it"],
  ['{"a":\u00a0[]}', "column 6: the invisible character U+00A0"],
  ['{"a" []}', "column 6: a colon is missing"],
  ['{"a": [1}', 'column 9: "}" cannot stand here'],
  ['{"a": []}\n{"a": []}', "line 2, column 1: more follows the end"],
  ['{"a": {"b": "}:\\""}, "b": 1, "\\u0061": 2}', "column 30: this key occurs twice"],
  [Buffer.from('{\n"é": 1}', "latin1"), "line 2, column 2: it is not valid UTF-8"],
  ['{"a": [1, 1.5]}', "a[1] from JSON: it takes an integer"],
  ['{"a": [], "b": 1}', "there is no such field"],
])("the JSON %j fails, and leaves the output as it was", async (json, message) => {
  const output = fileWith("old");
  const result = await qio(["encode", "-", "-l", fileWith("QList<int> a;"), "-o", output], json);
  expect(result).toMatchObject({ status: 1, text: "", errors: expect.stringContaining(message) });
  expect(readFileSync(output, "utf8")).toBe("old");
  expect(readdirSync(dirname(output))).toEqual(["file"]);
});

test("JSON of no known kind needs flags", async () => {
  expect(await qio(["encode", "-"], '{"a": 1}')).toMatchObject({
    status: 2,
    errors: expect.stringContaining("--layout"),
  });
});

test("-o saves the result and prints nothing, and -o - prints it", async () => {
  const output = fileWith("old");
  expect(await qio(["encode", "-", "-t", "quint8", "-o", output], "65")).toMatchObject({
    status: 0,
    text: "",
    errors: "",
  });
  expect(readFileSync(output, "utf8")).toBe("A");
  expect((await qio(["encode", "-", "-t", "quint8", "-o", "-"], "65")).text).toBe("A");
});
