import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join, resolve, toNamespacedPath } from "node:path";
import { Dir, DirIterator, File, FileInfo } from "@qio/file";
import { MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { saveFile, saveFileSync } from "@qio/savefile";
import { TemporaryDir, TemporaryFile } from "@qio/tempfile";
import { describe, expect, onTestFinished, test } from "vitest";

function folderOn(root: string): string {
  const folder = fs.mkdtempSync(`${root}\\qio-`);
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function enter(folder: string): void {
  const original = process.cwd();
  onTestFinished(() => process.chdir(original));
  process.chdir(folder);
}

const textOf = (path: string) => fs.readFileSync(path, "utf8");
const attrib = (...args: string[]) => execFileSync("attrib", args, { encoding: "utf8" });
const attributesOf = (path: string) =>
  attrib(path)
    .split(/\w:\\/)[0]
    .replace(/[^RHS]/g, "");
const withSlashes = (path: string) => path.replaceAll("\\", "/");

describe.runIf(process.platform === "win32")("on Windows", () => {
  test("a junction is not entered, by a walk or by a removal", () => {
    const entries = [...new DirIterator("D:\\planted\\tree", { recursive: true })];
    expect(entries.map(withSlashes)).toEqual(["D:/planted/tree/junction"]);
    const { type, canonicalFilePath } = new FileInfo("D:\\planted\\tree\\junction");
    expect([type, canonicalFilePath]).toEqual(["link", "D:/planted/outside"]);
    fs.writeFileSync("D:\\planted\\tree\\z", "");
    for (const name of ["tree\\junction", "tree"]) {
      // Wine cannot remove the link itself: its `rmdir` acts on the folder behind it, which is not empty.
      const remove = () => new Dir(`D:\\planted\\${name}`).removeRecursively();
      expect(remove).toThrow(
        expect.objectContaining({ code: "ENOTEMPTY", path: "D:/planted/tree/junction" }),
      );
    }
    expect(["tree", "outside"].map((name) => fs.readdirSync(`D:\\planted\\${name}`))).toEqual([
      ["junction"],
      ["kept"],
    ]);
  });

  test("removal refuses every spelling of a slip", () => {
    enter(folderOn("D:"));
    fs.mkdirSync("a\\b", { recursive: true });
    const refusals = {
      EINVAL: ["a\\b\\..", "a\\.", "a/b\\..\\", "D:", "D:.."],
      EBUSY: ["\\", "D:\\", "\\\\?\\D:\\", "\\\\server\\share", "\\\\?\\UNC\\server\\share\\"],
    };
    for (const [code, names] of Object.entries(refusals)) {
      for (const name of names) {
        expect(() => new Dir(name).removeRecursively(), name).toThrow(expect.objectContaining({ code }));
      }
    }
    expect(fs.existsSync("a\\b")).toBe(true);
  });

  test.each(["C:", "\\\\server\\share"])("names lead where node:path says, from a folder on %s", (root) => {
    enter(folderOn("D:"));
    enter(folderOn(root));
    for (const name of ["a\\b", "..\\a", "\\a", "D:a", "d:\\a\\..\\b", "\\\\server\\share\\a"]) {
      expect(new FileInfo(name).absoluteFilePath).toBe(withSlashes(resolve(name)));
    }
    fs.writeFileSync("D:here", "");
    expect([...new DirIterator("D:")]).toEqual(["D:here"]);
    File.copy("D:here", "D:copy");
    expect(fs.readdirSync("D:").sort()).toEqual(["copy", "here"]);
  });

  test("a relative save and temporary file work in a share", async () => {
    enter(folderOn("\\\\server\\share"));
    saveFileSync("a", "one");
    await saveFile("\\".concat(resolve("b").split("\\").slice(4).join("\\")), "two");
    TemporaryFile.open("XXXXXX").rename("c");
    expect(fs.readdirSync(".").map(textOf)).toEqual(["one", "two", ""]);
  });

  test("the later save wins, however the name is spelled", async () => {
    const path = join(folderOn("C:"), "File");
    for (const other of [path.toLowerCase(), path.toUpperCase(), toNamespacedPath(path), path.slice(2)]) {
      enter("C:\\");
      await Promise.all([saveFile(path, new Uint8Array(2 ** 22)), saveFile(other, "later")]);
      expect(fs.statSync(path).size).toBe(5);
      const early = saveFile(path, "early");
      saveFileSync(other, "blocking");
      await early;
      expect(textOf(path)).toBe("blocking");
    }
  });

  test("a mount takes the names that node:path makes", () => {
    const folder = folderOn("C:");
    using _ = mount(withSlashes(folder), new MemoryFileSystem());
    saveFileSync(join(folder, "a"), "");
    saveFileSync(join(folder.toLowerCase(), "b"), "");
    expect([new Dir(folder).entryList(), fs.readdirSync(folder)]).toEqual([["a", "b"], []]);
  });

  test("attributes survive a rename, a copy and a move to another drive", () => {
    const [one, other] = [folderOn("C:"), folderOn("D:")];
    fs.writeFileSync(`${one}\\a`, "text");
    for (const flag of ["+H", "+R"]) attrib(flag, `${one}\\a`);
    const before = attributesOf(`${one}\\a`);
    expect([...before].sort()).toEqual(["H", "R"]);
    File.rename(`${one}\\a`, `${one}\\b`);
    File.copy(`${one}\\b`, `${one}\\c`);
    File.rename(`${one}\\c`, `${other}\\d`);
    expect([`${one}\\b`, `${other}\\d`].map(attributesOf)).toEqual([before, before]);
  });

  test("a file that appends can be emptied and resized, and one that reads can be synced", () => {
    const path = join(folderOn("C:"), "a");
    fs.writeFileSync(path, "old");
    using file = File.open(path, OpenMode.Append | OpenMode.Truncate);
    file.write("new text");
    file.resize(3);
    using reader = File.open(path);
    reader.sync();
    expect(textOf(path)).toBe("new");
  });

  test("templates and the names in a temporary folder mind drives and backslashes", () => {
    const folder = folderOn("C:");
    fs.mkdirSync(`${folder}\\XXXXXX`);
    using dir = new TemporaryDir(`${folder}\\XXXXXX\\name`);
    expect(dir.path).toMatch(/\/XXXXXX\/name\.\w{6}$/);
    expect(dir.filePath("a\\b")).toBe(`${dir.path}/a/b`);
    for (const name of ["C:\\a", "C:a", "\\a", "a\\..\\..", "\\\\server\\share"]) {
      expect(() => dir.filePath(name)).toThrow(/must be relative/);
    }
  });
});
