import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { layers, root } from "../../config/workspace.js";

const page = readFileSync(join(root, "docs/from-qt.md"), "utf8");
const rows = [...page.slice(page.indexOf("## Classes")).matchAll(/^\| (.*) \| (.*) \|$/gm)].slice(1);
const code = (cell) => cell.split("`").filter((span, index) => index % 2 === 1 && !span.startsWith("@"));

const modules = await Promise.all([
  ...layers.map((layer) => import(/* @vite-ignore */ `@qio/${layer}`)),
  import("@qio/datastream/packet"),
  import("@qio/datastream/settings").then(({ parseSettings }) => ({
    Settings: parseSettings("").constructor,
  })),
]);
const classes = Object.assign({}, ...modules);
const reports = layers.map((layer) => readFileSync(join(root, "tooling/checks/api", `${layer}.md`), "utf8"));
const words = new Set(["await", "for", "true", "false", ...reports.join().match(/\w+/g)]);

/** Fields and abstract methods, which no prototype shows. */
const unseen = {
  IODevice: ["readData"],
  FileEngineHandler: ["create"],
  TextStream: Object.keys(new classes.TextStream(new classes.BufferDevice())),
  FileEngineIterator: ["path", "filters", "nameFilters"],
  FileInfo: ["filePath"],
  Dir: ["path"],
  DirIterator: ["path"],
  LockFile: Object.keys(new classes.LockFile("a.lock")),
};

test("each member that from-qt.md calls the same is one of that class", () => {
  const missing = [];
  let name = "";
  for (const [, theirs, ours] of rows) {
    if (theirs.startsWith("**")) name = code(ours)[0];
    if (!ours.startsWith("The same")) continue;
    const has = (member) =>
      member in classes[name].prototype || member in classes[name] || unseen[name]?.includes(member);
    missing.push(...code(theirs).flatMap((member) => (has(member) ? [] : `${name}.${member}`)));
  }
  expect(rows.length).toBeGreaterThan(100);
  expect(missing).toEqual([]);
});

test("each name that it gives for qio is in the public API", () => {
  const names = rows.flatMap(([, , ours]) => code(ours).join(" ").match(/\w+/g) ?? []);
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
