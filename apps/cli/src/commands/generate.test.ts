import { generateTypeScript } from "@qio/formats/generate";
import { expect, test } from "vitest";
import { contactsLayout, fileWith, qio } from "../../test/support.ts";

test("it prints the module of a layout", async () => {
  const result = await qio(["generate", fileWith(contactsLayout)]);
  expect(result).toMatchObject({ status: 0, text: generateTypeScript(contactsLayout), errors: "" });
  expect(result.text).toContain("export type Contact = Infer<typeof Contact>;");
});

test("a known format is imported from its entry", async () => {
  const { text } = await qio(["generate", "-"], "nested<WindowGeometry> geometry;");
  expect(text).toContain('import { WindowGeometry } from "@qio/formats/widgets";');
});

test("a mistake is shown in its line, and nothing is printed", async () => {
  const { status, text, errors } = await qio(["generate", "-"], "int a;\nQStrng b;");
  expect([status, text]).toEqual([1, ""]);
  expect(errors).toContain('at line 2, column 1: unknown type "QStrng"');
});

test("every command that takes a layout warns of a name that could mean two fields", async () => {
  const layout = fileWith("quint8 n;\nstruct Row { if (n) quint8 a; quint8 n; };\nRow row;");
  const warning =
    /^qio: warning: in .* at line 2, column 18, "n" means the field at line 1, column 8, and not/;
  const generated = await qio(["generate", layout]);
  const decoded = await qio(["decode", "-", "--layout", layout], Uint8Array.of(0, 1));
  for (const { status, errors } of [generated, decoded]) {
    expect(status).toBe(0);
    expect(errors).toMatch(warning);
  }
});
