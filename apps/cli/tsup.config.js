import { appendNotices } from "./notices.js";

export default {
  entry: { qio: "src/main.ts" },
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  target: ["es2022", "node20"],
  noExternal: [/./],
  removeNodeProtocol: false,
  sourcemap: true,
  clean: true,
  silent: true,
  tsconfig: "../../tooling/config/tsconfig.base.json",
  // The nearest package.json decides which kind of module a `.js` file is. This wrapping is valid in both kinds.
  banner: {
    js: `#!/usr/bin/env node
import("node:module").then(({ createRequire }) => createRequire(process.execPath)).then((require) => {`,
  },
  footer: { js: "});" },
  // The CommonJS build of jsonc-parser loads its parts in a way that a bundler cannot follow.
  esbuildOptions: (options) => Object.assign(options, { mainFields: ["module", "main"] }),
  esbuildPlugins: [appendNotices],
};
