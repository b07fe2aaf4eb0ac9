import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { engineContract } from "@qio/fileengine/testing";
import { type QtMajor, qtEnvironment, qtMajors, runOracle } from "@qio/qt-oracle";
import { afterAll, describe, expect, test } from "vitest";
import { mounted, readTree, seededRandom, utf8 } from "../../test/archives.ts";
import { findLocale } from "./locale.ts";

const programs = { 5: "/usr/lib/qt5/bin/rcc", 6: "/usr/lib/qt6/libexec/rcc" };
const folder = mkdtempSync(join(tmpdir(), "qio-rcc-"));
const archive = join(folder, "out.rcc");
afterAll(() => rmSync(folder, { recursive: true }));

type Resource = [path: string, data: Uint8Array, lang?: string];

function compile(major: QtMajor, resources: Resource[], options = ""): Buffer {
  const elements = resources.map(([path, data, lang], index) => {
    writeFileSync(join(folder, `${index}`), data);
    return `<qresource${lang ? ` lang="${lang}"` : ""}><file alias="${path}">${index}</file></qresource>`;
  });
  writeFileSync(join(folder, "in.qrc"), `<RCC>${elements.join("")}</RCC>`);
  const args = `--binary in.qrc -o out.rcc ${options}`.trim().split(" ");
  execFileSync(programs[major], args, { cwd: folder, env: qtEnvironment });
  return readFileSync(archive);
}

/** The lines that the oracle prints for the last archive compiled, and the same lines from qio. */
function bothViews(qtMajor: QtMajor, locale: string): [string[], string[]] {
  const resources = new RccFileSystem(readFileSync(archive), { locale, qtMajor });
  const at = mounted(resources);
  const ours = Object.entries(readTree(resources, "hex")).map(
    ([path, hex]) => `/${path}\t${at(path).stat()?.modificationTime ?? 0}\t${hex}`,
  );
  const theirs = runOracle("resource", qtMajor, ["list", archive, locale])
    .toString()
    .split("\n")
    .slice(0, -1);
  return [ours.sort(), theirs.sort()];
}

/** Noise, runs and repeats in many proportions, so that the compressors use every kind of block and table. */
function mixture(seed: number, size: number): Uint8Array {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(size);
  const [alphabet, longest] = [[2, 16, 256][seed % 3], [4, 12, 300, 70_000][seed % 4]];
  for (let at = 0; at < size; ) {
    const distance = random(3) === 0 ? 0 : random(random(2) ? at : Math.min(at, 9));
    for (const end = Math.min(size, at + 1 + random(longest)); at < end; at++) {
      bytes[at] = distance ? bytes[at - distance] : random(alphabet);
    }
  }
  return bytes;
}

const sizes = [0, 1, 40, 255, 256, 3000, 65_791, 65_792, 131_072, 131_073, 400_000, 700_000];
const assorted: Resource[] = [
  ...[...sizes, ...sizes.slice(1)].map(
    (size, seed): Resource => [`d${seed % 3}/é${seed}`, mixture(seed, size)],
  ),
  ["zeros", new Uint8Array(3_000_000)],
  [".hidden/source.ts", readFileSync(new URL(import.meta.url))],
];

describe.each(qtMajors)("Qt %i", (major) => {
  test.each([
    "--format-version 1 --compress-algo zlib",
    "--format-version 2 --compress-algo zlib --compress 1",
    "--format-version 3 --compress-algo zlib --threshold 0",
    "--format-version 3 --no-compress",
    "--compress-algo zstd --compress 1 --threshold 0",
    "--compress-algo zstd --threshold 0",
    "--compress-algo zstd --compress 19 --threshold 0 --root /under/here",
  ])("sees the same files and times after rcc %s", (options) => {
    compile(major, assorted, options);
    const [ours, theirs] = bothViews(major, "C");
    expect(ours).toHaveLength(assorted.length);
    expect(ours.filter((line, index) => line !== theirs[index]).map((line) => line.slice(0, 40))).toEqual([]);
  });

  test("picks the same locale variants", () => {
    const langs = [undefined, "de", "de_DE", "de_CH", "pt_BR", "zh_TW", "en", "fil", "nb"];
    const all = langs.map((lang): Resource => ["all", utf8(`${lang}`), lang]);
    compile(major, [...all, ...langs.map((lang): Resource => [`only/${lang}`, utf8("x"), lang])]);
    for (const locale of "C de de_AT de_CH pt pt_PT zh zh_TW en_GB fil nb no ja".split(" ")) {
      const [ours, theirs] = bothViews(major, locale);
      expect(ours, locale).toEqual(theirs);
    }
  });

  // The files lie in a folder, because right at a root such as "/archive" Qt lists only those of the first.
  test("merges several files in the same way, in either order", () => {
    const sets = [
      [["same"], ["both/one"], ["both/same"], ["clash"], ["first"], ["local"]],
      [["same"], ["both/two"], ["both/same"], ["clash/below"], ["second/deep/file"], ["local", "de"]],
    ];
    const paths = sets.map((files, index) => {
      const path = join(folder, `${index}.rcc`);
      writeFileSync(
        path,
        compile(
          major,
          files.map(([name, lang]) => [`app/${name}`, utf8(`${index}`), lang]),
        ),
      );
      return path;
    });
    for (const [first, second] of [paths, paths.toReversed()]) {
      const parts = [first, second].map(
        (path) => new RccFileSystem(readFileSync(path), { locale: "de", qtMajor: major }),
      );
      const lines = runOracle("resource", major, ["list", first, "de", second]).toString().trim().split("\n");
      const theirs = lines.map((line) => line.split("\t")).map(([path, , hex]) => [path.slice(1), hex]);
      expect(readTree(RccFileSystem.merge(parts), "hex")).toEqual(Object.fromEntries(theirs));
    }
  });

  test("numbers every locale as the tables do", () => {
    const lines = runOracle("resource", major, ["locales"]).toString().trim().split("\n");
    const ours = lines.map((line) => {
      const [name] = line.split(" ");
      const { language, territory } = findLocale(name, major);
      return `${name} ${language} ${territory}`;
    });
    expect(lines.length).toBeGreaterThan(500);
    expect(ours).toEqual(lines);
  });

  const contract = engineContract({
    create: (files) => new RccFileSystem(compile(major, Object.entries(files))),
  });
  for (const { name, run } of contract) test(name, run);
});
