import { execFile } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../config/workspace.js";
import { scratchFolder, typeErrors } from "./examples.js";
import { blocksOf, pages } from "./pages.js";

const blocks = pages.flatMap(blocksOf);
const scratch = scratchFolder("docs");

/** Each page has a folder, so that its files can import each other. */
function save({ page, line, file }, extension, code) {
  const folder = join(scratch, page.replace(/\W/g, "-"));
  const path = join(folder, file ?? `line-${line}${extension}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, `${code}\nexport {};\n`);
  return path;
}

test("every TypeScript example passes a strict type check", () => {
  const files = blocks
    // The tutorial's program imports a module that its commands generate, and they check the types too.
    .filter(({ language, page }) => language.startsWith("ts") && page !== "docs/tutorial.md")
    .map((block) => save(block, ".ts", block.code));
  expect(files.length).toBeGreaterThan(20);
  expect(typeErrors(scratch)).toBe("");
});

const runnable = blocks.filter(({ language }) => language === "ts run");

test.each(runnable)("the example at $page:$line runs", async (block) => {
  const cwd = mkdtempSync(join(tmpdir(), "qio-example-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  copyFileSync(join(root, "tooling/demo/samples/contacts.dat"), join(cwd, "contacts.dat"));
  const { outputText } = ts.transpileModule(block.code, {
    compilerOptions: { target: "es2022", module: "es2022" },
  });
  const { stderr } = await promisify(execFile)(process.execPath, [save(block, ".js", outputText)], {
    cwd,
    timeout: 30_000,
  });
  expect(stderr).toBe("");
});

const proseOf = (text) => text.replace(/^```.*?^```$/gms, "").replace(/`[^`\n]*`/g, "");

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links of $name lead somewhere", ({ path, text }) => {
  const prose = proseOf(text);
  const broken = [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const published = pages.filter(({ name }) => /^(packages\/\w+|apps\/cli)\/README/.test(name));

test.each(published)("$name has no link that would break on npm", ({ text }) => {
  expect(proseOf(text).match(/\]\((?!#|https:)[^)]*\)/g)).toBeNull();
});
