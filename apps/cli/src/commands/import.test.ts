import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileWith, qio, scratch } from "../../test/support.ts";

const header = "namespace App { struct Pin { QString m_title; qint16 m_rank; }; }\n";
const source = `// Café
QDataStream &operator>>(QDataStream &in, App::Pin &pin) {
  in >> pin.m_title;
  if (hasRanks()) in >> pin.m_rank;
  return in;
}
void load(QIODevice *file) { QDataStream in(file); QList<App::Pin> pins; in >> pins; }
`;

function project(encode: (text: string) => Buffer = Buffer.from): string {
  const folder = scratch();
  mkdirSync(join(folder, "include"));
  writeFileSync(join(folder, "include", "pin.h"), encode(header));
  writeFileSync(join(folder, "pin.cpp"), encode(source));
  writeFileSync(join(folder, "notes.txt"), "struct App::Pin { char m_title; };");
  return folder;
}

test.each([
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["Latin-1 with CRLF", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a folder of sources in %s gives a layout that decodes the file", async (_, encode) => {
  const { text, errors } = await qio([
    "import",
    project(encode),
    "--start",
    "load",
    "--assume",
    "hasRanks()=true",
  ]);
  expect(errors).toBe("");
  const decoded = await qio(
    ["decode", fileWith(Buffer.from("000000010000000200410007", "hex")), "--layout", "-"],
    text,
  );
  expect(JSON.parse(decoded.text)).toEqual({ pins: [{ title: "A", rank: 7 }] });
});

test("the types read a settings file's user types", async () => {
  const { text } = await qio(["import", project(), "--assume", "hasRanks()=0"]);
  expect(text).toContain("// Note: for a whole file, add --start with one of load.");
  const settings = fileWith(
    "[General]\npin=@Variant(\\0\\0\\0\\x7f\\0\\0\\0\\tApp::Pin\\0\\0\\0\\0\\x2\\0Z)\n",
  );
  expect((await qio(["settings", settings, "get", "pin", "--layout", fileWith(text)])).text).toMatch(
    /"title": ?"Z"/,
  );
});

test("what is left out is named on standard error and in a comment, with the flag that settles it", async () => {
  const { status, text, errors } = await qio(["import", "-"], header + source);
  expect(status).toBe(0);
  expect(errors).toBe(
    "qio: standard input:5: App::Pin is left out: the condition on `hasRanks()` is not in the bytes; " +
      'if you know it, say so with --assume "hasRanks()=1"\n',
  );
  expect(text).toContain("// Left out: App::Pin. standard input:5: ");
});

test.each([
  [["-", "--start", "load"], header + source, 1, "Cannot import load"],
  [
    ["-", "--start", "save"],
    header + source,
    1,
    "no such function; these read from a stream of their own: load",
  ],
  [["-"], header, 1, "no operator or method there takes a QDataStream"],
  [["-", "--assume", "hasRanks()"], "", 2, "as in version=20"],
  [["no-such-folder"], "", 1, "no-such-folder"],
])("%j fails", async (args, input, status, message) => {
  expect(await qio(["import", ...args], input)).toMatchObject({
    status,
    errors: expect.stringContaining(message),
  });
});
