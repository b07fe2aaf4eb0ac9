import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { packageFolders, root } from "../../config/workspace.js";

/** Every README and every page of the manual. */
export const pages = [
  ...[root, ...packageFolders()].map((folder) => join(folder, "README.md")).filter(existsSync),
  ...readdirSync(join(root, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(root, "docs", name)),
].map((path) => ({
  name: relative(root, path).replaceAll(sep, "/"),
  path,
  text: readFileSync(path, "utf8"),
}));

/** A page's blocks of code. One whose first line is a comment such as `// main.ts` is that `file`. */
export function blocksOf({ name, text }) {
  return [...text.matchAll(/^```([^\n]*)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => ({
    page: name,
    line: text.slice(0, index).split("\n").length,
    file: code.match(/^\/\/ ([\w/-]+\.\w+)\n/)?.[1],
    language,
    code,
  }));
}
