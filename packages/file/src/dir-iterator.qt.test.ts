import { execFileSync } from "node:child_process";
import { FileEngine } from "@qio/fileengine";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diskFolder, places, put } from "../test/places.ts";
import { Dir, DirFilter, DirIterator, File, FileInfo } from "./index.ts";

const folders = ["sub", "sub/deep", ".config"];
const files = [
  "a.txt",
  "B.TXT",
  "a.tar.gz",
  ".hidden",
  "é.c",
  "end.",
  "sub/c.txt",
  "sub/deep/d",
  ".config/e.txt",
];
const links = { toFile: "a.txt", toSub: "sub", chain: "toFile", dangling: "nowhere", "sub/up": ".." };

function plant(top) {
  for (const folder of folders) new Dir(`${top}/${folder}`).mkdir();
  for (const file of files) put(`${top}/${file}`);
  for (const [name, target] of Object.entries(links)) File.link(target, `${top}/${name}`);
  for (const file of files) FileEngine.create(`${top}/${file}`).setMode(file === "é.c" ? 0o751 : 0o640);
  for (const folder of folders) FileEngine.create(`${top}/${folder}`).setMode(0o755);
  return top;
}

/** What Qt prints for each command, with `ours` for its own folder. */
function ask(major, commands, theirs, ours) {
  const script = commands.map((words) => `${words.join("\t")}\n`).join("");
  return runOracle("file-calls", major, [], script).toString().replaceAll(theirs, ours).split("\n");
}

const listing = fc.record({
  filters: fc
    .subarray(
      [...new Set(Object.values(DirFilter))].filter((flag) => flag > 0),
      { minLength: 1, maxLength: 6 },
    )
    .map((flags) => flags.reduce((all, flag) => all | flag)),
  nameFilters: fc.subarray(["*.txt", "a.*", "?.c", "[a-c]*", "[!a]*.TXT", "to*", "É*", "*"], {
    maxLength: 2,
  }),
  recursive: fc.boolean(),
});

describe.each(qtMajors)("beside Qt %i", (major) => {
  test.each(places)("random filters list what QDirIterator lists, %s", (where, makeFolder) => {
    const [ours, theirs] = [plant(makeFolder()), plant(diskFolder())];
    if (where === "on disk") execFileSync("mkfifo", [`${ours}/fifo`, `${theirs}/fifo`]);
    const cases = fc.sample(listing, { seed: 5, numRuns: 600 });
    cases.push({ filters: DirFilter.NoFilter, nameFilters: [], recursive: true });
    const commands = cases.map((one) => [
      "list",
      theirs,
      one.filters,
      Number(one.recursive),
      ...one.nameFilters,
    ]);
    const answers = ask(major, commands, theirs, ours);
    for (const [index, options] of cases.entries()) {
      const paths = [...new DirIterator(ours, options)].sort();
      expect(paths.join("|"), JSON.stringify(options)).toBe(answers[index]);
    }
  });

  test.each(places)("FileInfo says what QFileInfo says, %s", (_, makeFolder) => {
    const [ours, theirs] = [plant(makeFolder()), plant(diskFolder())];
    const untidy = ["missing.x", "sub/", "sub//c.txt", "sub/./deep/../c.txt", "toSub/c.txt", "sub/up/chain"];
    const names = [
      ...folders,
      ...files,
      ...Object.keys(links).filter((name) => name !== "sub/up"),
      ...untidy,
    ];
    const answers = ask(
      major,
      names.map((name) => ["describe", `${theirs}/${name}`]),
      theirs,
      ours,
    );
    const fields =
      `fileName baseName completeBaseName suffix completeSuffix path absoluteFilePath canonicalFilePath
      symLinkTarget exists isFile isDir isSymLink isHidden isRoot permissions`.split(/\s+/);
    const lines = names.map((name) => {
      const info = new FileInfo(`${ours}/${name}`);
      return fields
        .map((field) => (typeof info[field] === "boolean" ? Number(info[field]) : info[field]))
        .join("|");
    });
    expect(lines).toEqual(answers.slice(0, -1));
  });
});
