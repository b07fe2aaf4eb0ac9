import { posix, win32 } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cleanPath } from "./paths.ts";
import { PlatformNames } from "./platform-names.ts";

const [windows, macOS, linux] = ["win32", "darwin", "linux"].map((name) => new PlatformNames(name));
const settings = { seed: 13, numRuns: 2000 };

const tail = (...separators) =>
  fc
    .array(fc.tuple(fc.constantFrom("a", "B c", ".", "..", "...", "é"), fc.constantFrom(...separators)))
    .chain((parts) => fc.constantFrom(parts.flat().join(""), parts.flat().slice(0, -1).join("")));
const nameWith = (starts, ...separators) =>
  fc.tuple(fc.constantFrom(...starts), tail(...separators)).map((parts) => parts.join(""));
const windowsName = nameWith(
  ["", "\\", "/", "C:", "C:\\", "d:", "d:/", "\\\\server\\share\\", "//server//share/"],
  ...["/", "\\", "\\\\"],
);

test("on Windows, a name leads where node:path says", () => {
  const directories = fc.constantFrom("C:\\", "C:\\work\\here", "\\\\host\\home\\", "\\\\host\\home\\ada");
  const ofDrive = { "C:": "C:\\other", "d:": "d:\\last" };
  const leads = (name, cwd) => {
    const directory = (drive) => (!drive || cwd.startsWith(drive) ? cwd : ofDrive[drive]);
    const expected = win32.resolve(directory(/^\w:/.exec(name)?.[0]), name);
    const anchored = windows.anchor(name, directory);
    const tidy = anchored.prefix + cleanPath(anchored.name.slice(anchored.prefix.length));
    expect(tidy.replaceAll("/", "\\")).toBe(expected);
    expect(`${anchored.prefix}/`.replaceAll("/", "\\")).toBe(win32.parse(expected).root);
    expect(windows.isRelative(name)).toBe(!win32.isAbsolute(name));
    expect(windows.standardize(win32.toNamespacedPath(expected))).toBe(tidy);
    const entry = windows.anchor(windows.join(name, "entry"), directory).name;
    expect(entry.replaceAll("/", "\\")).toBe(win32.join(expected, "entry"));
  };
  fc.assert(fc.property(windowsName, directories, leads), settings);
});

test.each([linux, macOS])("elsewhere too, where a backslash and a colon are like any letter", (names) => {
  const leads = (name) => {
    expect(cleanPath(names.anchor(name, () => "/work/here").name)).toBe(posix.resolve("/work/here", name));
    expect(names.isRelative(name)).toBe(!posix.isAbsolute(name));
    expect(names.locate(name)).toEqual({ name, prefix: "" });
  };
  fc.assert(fc.property(nameWith(["", "/", "//", "C:/", "\\"], "/", "//", "\\"), leads), settings);
});

test("on Windows, a name lies below a folder just when node:path says so", () => {
  const absolute = fc
    .tuple(
      fc.constantFrom("C:", "c:", "D:"),
      fc.array(fc.constantFrom("a", "A", "ab", "é", "É"), { minLength: 1, maxLength: 3 }),
    )
    .map(([drive, parts]) => [drive, ...parts].join("/"));
  const agrees = (folder, name) => {
    const relative = win32.relative(folder, name);
    const isBelow = !relative.startsWith("..") && !win32.isAbsolute(relative);
    const expected = relative && `/${relative.replaceAll("\\", "/")}`;
    expect(windows.below(folder, name)).toBe(isBelow ? expected : undefined);
  };
  fc.assert(fc.property(absolute, absolute, agrees), settings);
});

test.each([
  ["C:\\x", "c:/X", [true, false, false]],
  ["/Été", "/éTÉ", [true, true, false]],
  ["/caf\u00e9", "/cafe\u0301", [false, true, false]],
  ["/straße", "/STRASSE", [false, true, false]],
  ["\\\\?\\UNC\\host\\share\\a", "//HOST/share/a", [true, false, false]],
])("whether %s is %s on Windows, macOS and Linux", (one, other, expected) => {
  expect([windows, macOS, linux].map((names) => names.isSame(one, other))).toEqual(expected);
});

test("a macOS volume that minds the case still ignores the Unicode form", () => {
  expect([macOS.isSame("a", "A", true), macOS.isSame("\u00e9", "e\u0301", true)]).toEqual([false, true]);
});

test("devices and volumes keep their namespace", () => {
  const names = ["\\\\.\\pipe\\x", "\\\\.\\C:", "\\\\?\\Volume{1}\\x"];
  expect(names.map((name) => windows.locate(name).prefix)).toEqual(["//./pipe", "//./C:", "//?/Volume{1}"]);
});
