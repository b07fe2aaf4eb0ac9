// The manual is written to be read in the repository. This copies it, and changes only the links that need it.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { layers, root } from "../../config/workspace.js";
import { staging } from "./places.js";

const files = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`),
]
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => posix.extname(name));

const placeOf = (file) => file.replace(/README\.md$/, "index.md");

/** Where a file or folder of the repository is on the site, if it is there. */
function addressOf(target) {
  const file = [target, posix.join(target, "README.md")].find((name) => files.includes(name));
  if (file) return `/${placeOf(file)}`;
  const layer = layers.find((name) => target === `packages/${name}`);
  return layer && `/api/@qio/${layer}.md`;
}

function withSiteLinks(file, text) {
  // The first two alternatives pass over code.
  const pattern = /^```.*?^```$|`[^`\n]*`|\[([^\]]*)\]\(([^):#]+)(#[^)]*)?\)/gms;
  return text.replace(pattern, (whole, label, path, anchor = "") => {
    if (!path) return whole;
    const target = posix.join(posix.dirname(file), path).replace(/\/$/, "");
    const address = addressOf(target);
    if (address) return `[${label}](${address}${anchor})`;
    // The source is not on the site, so the reader gets its path in a clone.
    return label.includes(target) ? label : `${label} (\`${target}\`)`;
  });
}

export function copyManual() {
  for (const file of files) {
    const copy = join(staging, placeOf(file));
    mkdirSync(dirname(copy), { recursive: true });
    if (file.endsWith(".md"))
      writeFileSync(copy, withSiteLinks(file, readFileSync(join(root, file), "utf8")));
    else cpSync(join(root, file), copy);
  }
}

/** The order of the sidebar. A page that is not named here comes at the end of the last group. */
const groups = {
  Start: "../README tutorial cli playground",
  Recipes: ["README", "wsjtx", "quassel", "remote-objects", "lost-window", "app-state", "huge-files"]
    .map((name) => `recipes/${name}`)
    .join(" "),
  "Qt's data": "datastream types layouts guessing importing formats json settings sockets",
  Files: "devices text files saving locks temporary-files engines archives remote-files",
  "The project": "from-qt limits platforms performance architecture contributing",
};

export function manualSidebar() {
  const pages = files.filter((file) => file.endsWith(".md"));
  const lists = Object.values(groups).map((names) =>
    names
      .split(" ")
      .map((name) => posix.join("docs", `${name}.md`))
      .filter((page) => pages.includes(page)),
  );
  lists.at(-1).push(...pages.filter((page) => !lists.flat().includes(page)));
  const titleOf = (page) =>
    page.endsWith("README.md") ? "Overview" : readFileSync(join(root, page), "utf8").match(/^# (.*)/)[1];
  return Object.keys(groups).map((text, index) => ({
    text,
    items: lists[index].map((page) => ({ text: titleOf(page), link: addressOf(page) })),
  }));
}
