import { defineConfig } from "vitest/config";
import { root, sourceEntries } from "./workspace.js";

// Tests run on the source, so that a change in one layer shows in the next with no build between.
const alias = sourceEntries().map(({ specifier, node }) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: node,
}));

/** Suites that are slow or need more than Node, by the word before `.test.ts`. */
const special = ["sweep", "qt", "system", "browser", "install"];

const project = (name, test) => ({
  resolve: { alias },
  oxc: { target: "es2022" },
  test: { name, root, testTimeout: 120_000, hookTimeout: 300_000, ...test },
});

const exclude = ["**/node_modules/**", "**/dist/**", "**/.cache/**"];
// `*.platform.test.ts` is for `pnpm test:platforms`, which has a runner of its own.
const unitExclude = [...exclude, `**/*.{${special},platform}.test.ts`];

export default defineConfig({
  test: {
    projects: [
      project("unit", { include: ["{packages,apps,tooling}/**/*.test.ts"], exclude: unitExclude }),
      project("no-eval", {
        include: ["packages/datastream/**/*.test.ts"],
        exclude: unitExclude,
        execArgv: ["--disallow-code-generation-from-strings"],
      }),
      project("firefox", { include: ["**/*.browser.test.ts"], exclude, env: { QIO_BROWSER: "firefox" } }),
      ...special.map((name) => project(name, { include: [`**/*.${name}.test.ts`], exclude })),
    ],
  },
});
