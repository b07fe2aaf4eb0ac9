import { execFile } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { packageFolders, root } from "../../config/workspace.js";

const pages = [
  ...[root, ...packageFolders()].map((folder) => join(folder, "README.md")).filter(existsSync),
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(root, "docs", name)),
].map((path) => ({ name: relative(root, path), path, text: readFileSync(path, "utf8") }));

function blocks(language) {
  return pages.flatMap(({ name, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms"))].map((match) => ({
      place: `${name}:${text.slice(0, match.index).split("\n").length}`,
      code: match[1],
    })),
  );
}

// Inside this package, the examples find the built libraries as a user's code would.
const scratch = join(root, "tooling/checks/.cache/examples");
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });

function save(place, extension, code) {
  const path = join(scratch, place.replace(/\W/g, "-") + extension);
  writeFileSync(path, `${code}\nexport {};\n`);
  return path;
}

test("every TypeScript example passes a strict type check", () => {
  const files = blocks("ts(?: run)?").map(({ place, code }) => save(place, ".ts", code));
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ["node"],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(files, { ...options, skipLibCheck: true }, host);
  expect(files.length).toBeGreaterThan(20);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

test.each(blocks("ts run"))("the example at $place runs", async ({ place, code }) => {
  const cwd = mkdtempSync(join(tmpdir(), "qio-example-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  copyFileSync(join(root, "tooling/demo/samples/contacts.dat"), join(cwd, "contacts.dat"));
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: "es2022", module: "es2022" },
  });
  const { stderr } = await promisify(execFile)(process.execPath, [save(place, ".js", outputText)], {
    cwd,
    timeout: 30_000,
  });
  expect(stderr).toBe("");
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links of $name lead somewhere", ({ path, text }) => {
  const prose = text.replace(/^```.*?^```$/gms, "").replace(/`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
