import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rolldown } from "rolldown";
import { sourceOf } from "../sources.ts";

/** The unit tests in these folders run on every runtime. */
const SUITES = [
  ...["engine", "listing", "local", "memory", "names", "testing"].map(
    (part) => `packages/fileengine/src/${part}`,
  ),
  ...["file", "tempfile", "savefile"].map((name) => `packages/${name}/src`),
  "apps/cli/src/commands",
];
/** These need what only the other runs have, and so belong to no other suite. */
const OWN_SUITE = "tooling/platforms/src";

/** The test files, by their paths from the root of the repository. */
export function testFiles(): string[] {
  const find = (folder: string, pattern: RegExp): string[] =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  return [
    ...SUITES.flatMap((folder) => find(folder, /^[^.]+\.test\.ts$/)),
    ...find(OWN_SUITE, /\.platform\.test\.ts$/),
  ].sort();
}

/**
 * Bundles the tests, the libraries' source and Vitest's runner into plain modules in `folder`, and gives the name
 * of the one that runs them. Vitest itself needs native tools that would have to be installed for each runtime.
 */
export async function bundleTests(files: readonly string[], folder: string): Promise<string> {
  await using build = await rolldown({
    input: {
      main: "tooling/platforms/test/run-tests.ts",
      ...Object.fromEntries(files.map((file) => [file, file])),
    },
    platform: "node",
    resolve: { mainFields: ["module", "main"] },
    tsconfig: false,
    transform: { target: "es2022" },
    logLevel: "silent",
    plugins: [
      { name: "sources", resolveId: (specifier) => sourceOf(specifier, "node"), transform: keepLocation },
    ],
  });
  const names = { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" };
  await build.write({ dir: folder, format: "esm", ...names, keepNames: true, strictExecutionOrder: true });
  return join(folder, "main.mjs");
}

/** Tests find their fixtures beside their source. Resolving against the bundle's URL adds the drive on Windows. */
function keepLocation(code: string, file: string): string | undefined {
  if (file.includes("node_modules") || file.endsWith("run-tests.ts") || !code.includes("import.meta.url"))
    return undefined;
  const path = JSON.stringify(pathToFileURL(file).pathname);
  return code.replaceAll("import.meta.url", `new URL(${path}, import.meta.url).href`);
}
