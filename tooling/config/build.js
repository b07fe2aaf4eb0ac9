// Builds the library in the working directory: ESM and CommonJS, each with source maps and declarations.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { promisify } from "node:util";
import { rolldown } from "rolldown";
import { compiler, publicEntries, readManifest, root } from "./workspace.js";

const scratch = ".cache/declarations";
const formats = [
  ["esm", "js"],
  ["cjs", "cjs"],
];
const entries = [...new Set(publicEntries(process.cwd()).flatMap(({ node, portable }) => [node, portable]))];

/**
 * `dist` gets one module for each source file. With `sideEffects: false`, a user's bundler then drops whole modules,
 * and all entries of a package share one copy of each.
 */
async function writeModules() {
  for (const [format, extension] of formats) {
    // Left to itself, the bundler would follow a copy's exports through to the library, which users do not have.
    const copies = {
      name: "copies",
      resolveId: (id) =>
        /\/vendor\/\w+\.ts$/.test(id) ? { id: id.replace(/ts$/, extension), external: true } : undefined,
    };
    const bundle = await rolldown({
      input: entries,
      external: /^[^./]/,
      makeAbsoluteExternalsRelative: false,
      plugins: [copies],
      platform: "neutral",
      tsconfig: false,
      transform: { target: "es2022" },
      treeshake: false,
    });
    await bundle.write({
      dir: "dist",
      preserveModules: true,
      preserveModulesRoot: "src",
      sourcemap: true,
      format,
      entryFileNames: `[name].${extension}`,
      exports: "named",
    });
  }
  const vendored = existsSync("src/vendor") ? readdirSync("src/vendor") : [];
  await Promise.all(
    vendored.filter((file) => file.endsWith(".ts")).map((file) => writeCopy(file.slice(0, -3))),
  );
}

/**
 * `src/vendor/NAME.ts` names what is used of the library NAME. Its module in `dist` holds that code itself, under the
 * library's licence and any further notice in `NAME.txt`, so users need not install the library.
 */
async function writeCopy(name) {
  const { version } = readManifest(`node_modules/${name}`);
  const notices = [`node_modules/${name}/LICENSE`, `src/vendor/${name}.txt`].filter(existsSync);
  const banner = `/*! ${name} ${version}\n\n${notices.map((file) => readFileSync(file, "utf8")).join("\n")}*/`;
  const bundle = await rolldown({ input: `src/vendor/${name}.ts`, platform: "browser", tsconfig: false });
  for (const [format, extension] of formats) {
    const file = `dist/vendor/${name}.${extension}`;
    await bundle.write({ file, format, banner });
    rmSync(`${file}.map`, { force: true });
  }
}

// Users on `lib: ["es2022"]` have none of these names otherwise. An empty interface merges with the real one.
const globals = `/// <reference lib="esnext.disposable" />
declare global { interface AbortSignal {} interface AbortController {} interface URL {} }`;

/** The compiler writes a file of declarations for each source file, into a scratch folder. */
async function compileDeclarations() {
  const options = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: "../../src",
    outDir: ".",
  };
  const project = {
    extends: join(root, "tooling/config/tsconfig.base.json"),
    compilerOptions: options,
    files: entries,
  };
  mkdirSync(scratch, { recursive: true });
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(project));
  await promisify(execFile)(process.execPath, [compiler, "--project", scratch]).catch(
    ({ stdout, stderr }) => {
      throw new Error(`Cannot write the declarations:\n${stdout}${stderr}`);
    },
  );
}

/**
 * Joins those files by entry. A type that no entry exports then stays private to its file, and the compiler of a
 * user's own library writes it out, where it would otherwise fail to import it.
 */
async function writeDeclarations() {
  const [{ rollup }, { dts }] = await Promise.all([
    import("rollup"),
    import("rollup-plugin-dts"),
    compileDeclarations(),
  ]);
  const names = entries.map((file) => relative("src", file).replace(/\.ts$/, ""));
  const input = Object.fromEntries(names.map((name) => [name, resolve(scratch, `${name}.d.ts`)]));
  const beside = {
    name: "beside",
    resolveId: (path, from) => from && resolve(from, "..", path.replace(/(?:\.[jt]s)?$/, ".d.ts")),
  };
  const bundle = await rollup({ input, external: /^[^./]/, plugins: [beside, dts()] });
  for (const extension of ["d.ts", "d.cts"]) {
    const files = { entryFileNames: `[name].${extension}`, chunkFileNames: `[name]-[hash].${extension}` };
    await bundle.write({ dir: "dist", ...files, banner: globals });
  }
}

for (const folder of ["dist", scratch]) rmSync(folder, { recursive: true, force: true });
await Promise.all([writeModules(), writeDeclarations()]);
