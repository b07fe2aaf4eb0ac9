import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { layers, packageFolders, publicEntries, readManifest } from "../../config/workspace.js";

const packageName = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
const layerOf = (name) => layers.indexOf(name.replace("@qio/", ""));
const isTest = (file) => /\.test(-d)?\.tsx?$/.test(file);

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, "utf8"), true, true)
    .importedFiles.map(({ fileName }) => fileName);
}

function sourcesOf(folder) {
  return ["src", "test"]
    .filter((part) => existsSync(join(folder, part)))
    .flatMap((part) =>
      readdirSync(join(folder, part), { recursive: true }).map((name) => join(folder, part, name)),
    )
    .filter((file) => /\.[jt]sx?$/.test(file));
}

/** Every module from outside the package that `entry` reaches, with the file that imports it. */
function externalsOf(entry) {
  const files = new Set([entry]);
  const externals = [];
  for (const file of files) {
    for (const specifier of existsSync(file) ? importsOf(file) : []) {
      if (specifier.startsWith(".")) files.add(resolve(dirname(file), specifier));
      else externals.push({ file, specifier });
    }
  }
  return externals;
}

/** What is wrong with `file` importing `specifier`, if anything. */
function judgeImport(folder, file, specifier, entries) {
  const { name, dependencies, optionalDependencies, peerDependencies, devDependencies } =
    readManifest(folder);
  const isLibrary = layerOf(name) >= 0;
  if (specifier.startsWith(".")) {
    const target = resolve(dirname(file), specifier);
    const isOwn = target.startsWith(folder + sep) || target.includes(join(sep, "tooling", "config", sep));
    // Tests may share the generators of test data that a package keeps in its `test` folder.
    const isTestHelper = isTest(file) && basename(dirname(target)) === "test";
    return isOwn || isTestHelper ? undefined : "which is another package's private file";
  }
  const target = packageName(specifier);
  if (layerOf(target) >= 0 && !entries.includes(specifier)) return "which is not a public entry";
  if (isLibrary && layerOf(target) > layerOf(name)) return "which is a higher layer";
  const isShipped = isLibrary && file.startsWith(join(folder, "src")) && !isTest(file);
  const declared = {
    ...dependencies,
    ...optionalDependencies,
    ...peerDependencies,
    // The build copies what these files import.
    ...(isLibrary && basename(dirname(file)) !== "vendor" ? {} : devDependencies),
  };
  return isShipped && !isBuiltin(specifier) && !(target in declared)
    ? "which is not a dependency"
    : undefined;
}

function* judgeLibrary(folder) {
  const { name, dependencies = {} } = readManifest(folder);
  const used = new Set();
  for (const entry of publicEntries(folder)) {
    for (const { specifier } of externalsOf(entry.node)) used.add(packageName(specifier));
    for (const { file, specifier } of externalsOf(entry.portable)) {
      if (isBuiltin(specifier)) {
        if (basename(entry.specifier) !== "node") yield [file, `imports ${specifier}, which browsers lack`];
      } else if (entry.specifier === name && !specifier.startsWith("@qio/")) {
        yield [file, `imports ${specifier} into a core entry`];
      }
    }
  }
  for (const dependency of Object.keys(dependencies)) {
    if (!used.has(dependency))
      yield [join(folder, "package.json"), `declares ${dependency}, which it does not use`];
  }
}

/** The files of its own package that `file` loads at run time. Only `import type` and `export type` load nothing. */
function loadedBy(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  return statements
    .filter((node) => node.moduleSpecifier?.text.startsWith(".") && !(node.importClause ?? node).isTypeOnly)
    .map((node) => resolve(dirname(file), node.moduleSpecifier.text))
    .filter((target) => /\.[jt]sx?$/.test(target) && existsSync(target));
}

/** Each ring of imports among `files`. In a ring, what a module sees depends on which one was loaded first. */
function* judgeCycles(files) {
  const done = new Set();
  function* visit(file, trail) {
    if (trail.includes(file)) {
      const ring = [...trail.slice(trail.indexOf(file) + 1), file].map((each) => basename(each));
      yield [file, `is in a cycle of imports: ${ring.join(" -> ")}`];
    } else if (!done.has(file)) {
      for (const next of loadedBy(file)) yield* visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of files) yield* visit(file, []);
}

/** Every breach of the layering in the workspace at `top`, a line each. */
export function findLayerBreaches(top) {
  const folders = packageFolders(top);
  const libraries = folders.filter((folder) => layerOf(readManifest(folder).name) >= 0);
  const entries = libraries.flatMap(publicEntries).map(({ specifier }) => specifier);
  const breaches = libraries.flatMap((folder) => [...judgeLibrary(folder)]);
  for (const folder of folders) {
    breaches.push(...judgeCycles(sourcesOf(folder).filter((file) => !isTest(file))));
    for (const file of sourcesOf(folder)) {
      for (const specifier of importsOf(file)) {
        const fault = judgeImport(folder, file, specifier, entries);
        if (fault) breaches.push([file, `imports ${specifier}, ${fault}`]);
      }
    }
  }
  return breaches.map(([file, fault]) => `${relative(top, file)} ${fault}`);
}
