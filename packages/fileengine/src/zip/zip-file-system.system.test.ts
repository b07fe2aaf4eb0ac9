import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type ContractFiles, checkEngine } from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { expect, onTestFinished, test } from "vitest";
import { contentsOf, mounted } from "../../test/archives.ts";

/** Runs a shell command in a folder that holds `files`, and gives what it prints. */
function outputOf(command: string, files: ContractFiles = {}): Buffer {
  const top = mkdtempSync(join(tmpdir(), "qio-zip-"));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const cwd = join(top, "files");
  mkdirSync(cwd);
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), data);
  }
  execSync(`(${command}) | cat > ../out`, { cwd, env: { ...process.env, LC_ALL: "C.UTF-8" } });
  return readFileSync(join(top, "out"));
}

const zip = (options: string) => `zip -qr ${options} ../a.zip . && cat ../a.zip`;
const python = (...lines: string[]) =>
  `python3 -c 'import pathlib, sys, zipfile\nwith zipfile.ZipFile(sys.stdout.buffer, "w", 8) as z:\n ${lines.join("\n ")}'`;

test.each([
  zip("-9"),
  zip("-0 -D -X"),
  zip("-fz"),
  zip("-fd"),
  "zip -qr - .",
  "zip -qr ../a.zip . && cat /bin/sh ../a.zip > ../b.zip && zip -qA ../b.zip && cat ../b.zip",
  `cat /bin/sh && ${zip("-fz")}`,
  python('for p in pathlib.Path().rglob("*"): z.write(p)'),
  python(
    'for p in filter(pathlib.Path.is_file, pathlib.Path().rglob("*")):',
    ' with z.open(str(p), "w", force_zip64=True) as f: f.write(p.read_bytes())',
  ),
])("the contract holds for the archive from %j", async (command) => {
  let bytes: Buffer | undefined;
  await checkEngine({
    create(files) {
      bytes ??= outputOf(command, files);
      return new ZipFileSystem(bytes);
    },
  });
});

test("Python's zip64 directory of 70,000 entries is read", () => {
  const at = mounted(
    new ZipFileSystem(outputOf(python('for i in range(70000): z.writestr(f"d/{i}", str(i), 0)'))),
  );
  expect(at("d").entryList()).toHaveLength(70_000);
  expect(contentsOf(at("d/69999")).toString()).toBe("69999");
});
