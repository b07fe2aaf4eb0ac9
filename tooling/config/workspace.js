import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The published libraries, lowest first. Each may import only those before it. */
export const layers = ["iodevice", "datastream", "fileengine", "file", "tempfile", "savefile"];

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The folder of every workspace package. */
export function packageFolders(top = root) {
  return ["packages", "apps", "tooling"]
    .filter((group) => existsSync(join(top, group)))
    .flatMap((group) => readdirSync(join(top, group)).map((name) => join(top, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")));
}

/**
 * A library's public entries: the name that users import, and the source file behind it in Node and
 * elsewhere. `dist` mirrors `src`, so the manifest's `exports` is the only list of them.
 */
export function publicEntries(folder) {
  const { name, exports } = readManifest(folder);
  const source = (target) => join(folder, target.import.default.replace("dist", "src").replace(/js$/, "ts"));
  return Object.entries(exports)
    .filter(([, target]) => typeof target === "object")
    .map(([subpath, target]) => ({
      specifier: name + subpath.slice(1),
      node: source(target.node ?? target),
      portable: source(target.default ?? target),
    }));
}
