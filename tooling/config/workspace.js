import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The native TypeScript compiler, which is many times as fast. The checks that need its API use version 6. */
export const compiler = join(root, "tooling/config/node_modules/typescript-native/bin/tsc");

/** The published libraries, lowest first. Each may import only those before it. */
export const layers = ["iodevice", "datastream", "fileengine", "file", "tempfile", "savefile", "formats"];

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

/** The entries that exist only so that qio's own packages can share code. Nothing in them is promised to users. */
const internalEntries = ["./support", "./layout-model", "./pieces"];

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
      isInternal: internalEntries.includes(subpath),
    }));
}

/** Every entry that one part of the workspace may import from another, with its source in Node. */
export function sourceEntries() {
  const oracle = { specifier: "@qio/qt-oracle", node: join(root, "tooling/qt-oracle/src/index.ts") };
  const zips = { specifier: "@qio/zip-builder", node: join(root, "tooling/zip-builder/src/index.ts") };
  const servers = { specifier: "@qio/servers", node: join(root, "tooling/servers/src/index.ts") };
  const browser = {
    specifier: "@qio/platforms/browser",
    node: join(root, "tooling/platforms/src/browser/index.ts"),
  };
  return [
    ...layers.flatMap((layer) => publicEntries(join(root, "packages", layer))),
    oracle,
    zips,
    servers,
    browser,
  ];
}
