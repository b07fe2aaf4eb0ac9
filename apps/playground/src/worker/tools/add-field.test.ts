import { expect, test } from "vitest";
import { fromHex } from "../../../test/files.ts";
import { open, openPoster } from "../../../test/workbench.ts";

test.each([
  [6, "QString", '"Midsummer in the hills"'],
  [0x36, "QDateTime", "2024-06-21 19:30:00 UTC"],
  [0x80, "QColor", "#3d348b"],
  [0xa1, "QVariantMap", "5 entries"],
])("the likeliest type at %i of the poster is %s", (start, type, text) => {
  expect(openPoster().workbench.likelyTypes({ start, end: start + 1 })[0]).toMatchObject({
    type,
    preview: { text },
  });
});

test("a range is read only as the types of its size", () => {
  const types = openPoster().workbench.likelyTypes({ start: 4, end: 6 });
  expect(types.map(({ type }) => type)).toEqual(["qint16", "char[2]"]);
});

test.each([
  ["quint8 a;", 1, "quint8 a;\nqint16 field1;\n"],
  ["quint8 a; // note", 2, "quint8 a; // note\nchar before1[1];\nqint16 field1;\n"],
  ["quint8 a;\nchar rest[];  // 7 bytes\n", 2, "quint8 a;\nchar before1[1];\nqint16 field1;\nchar rest[];\n"],
  ["char rest[];", 6, "char before1[6];\nqint16 field1;"],
  ["qint32 field1;\nqint32 b;", 1, "char before1[1];\nqint16 field2;\nchar after1[1];\nqint32 b;"],
  ["bool a;\nbool b;\nchar c[6];\n", 0, "qint16 field1;\nchar c[6];\n"],
  ["qint16 x, y, z, w;", 2, "qint16 x;\nqint16 field1;\nqint16 z;\nqint16 w;"],
  [
    "char a[0];\nstruct R {\n  char a[4];\n};\nR rows[];",
    6,
    "char a[0];\nstruct R {\n  char before1[2];\n  qint16 field1;\n};\nR rows[];",
  ],
  ["qint32 a; if (a > 0) qint32 b;", 4, "qint32 a; if (a > 0) { qint16 field1; char after1[2]; }"],
  ["/* qint32 a; { */ qint32 a; QString cut;", 4, "/* qint32 a; { */ qint32 a; qint16 field1; QString cut;"],
])("%j gets a field at %i", (layout, start, after) => {
  const { workbench, retype } = open("a", fromHex("01020304 05060708"), { layout });
  const field = workbench.likelyTypes({ start, end: start + 2 })[0];
  const added = workbench.addField(field);
  expect(added.layout).toBe(after);
  retype(added.layout);
  const { selection } = workbench.selectByte(start);
  expect(selection).toMatchObject({ start, end: start + 2 });
  expect(selection.row.name).toBe(added.layout.slice(added.name.start, added.name.end));
});
