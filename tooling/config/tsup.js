import { join, relative } from "node:path";
import { publicEntries, root } from "./workspace.js";

/**
 * Leaves every import in place, so that `dist` has one module per source file. With `sideEffects: false`,
 * a user's bundler then drops whole modules, and all entries of a package share one copy of each.
 */
const keepModules = {
  name: "keep-modules",
  setup(build) {
    const extension = build.initialOptions.outExtension[".js"];
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, kind }) =>
      kind === "entry-point" ? undefined : { path: path.replace(/\.ts$/, extension), external: true },
    );
  },
};

/** The tsup configuration of the library in the working directory. */
export default function library() {
  const sources = publicEntries(process.cwd()).flatMap((entry) => [entry.node, entry.portable]);
  const declared = sources.map((file) => [relative("src", file).replace(/\.ts$/, ""), file]);
  return {
    entry: ["src/**/*.ts", "!src/**/*.test.ts", "!src/**/*.test-d.ts"],
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    splitting: false,
    // Rollup then writes the CommonJS, with plain exports where esbuild's would be getters.
    treeshake: true,
    clean: true,
    silent: true,
    esbuildPlugins: [keepModules],
    tsconfig: join(root, "tooling/config/tsconfig.build.json"),
    dts: {
      entry: Object.fromEntries(declared),
      // Users on `lib: ["es2022"]` have neither name otherwise. The empty interface merges with the real one.
      banner: '/// <reference lib="esnext.disposable" />\ndeclare global { interface AbortSignal {} }',
      compilerOptions: { ignoreDeprecations: "6.0" },
    },
  };
}
