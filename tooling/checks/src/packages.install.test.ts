import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { layers, publicEntries, readManifest, root } from "../../config/workspace.js";

const sample = join(root, "tooling/demo/samples/contacts.dat");
const scratch = mkdtempSync(join(tmpdir(), "qio-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const folders = {
  ...Object.fromEntries(layers.map((layer) => [layer, join(root, "packages", layer)])),
  cli: join(root, "apps/cli"),
};
const tarball = (name) => join(scratch, `qio-${name}-${readManifest(folders[name]).version}.tgz`);
const tool = (name, folder = "tooling/checks") => join(root, folder, "node_modules/.bin", name);

// What pnpm has set for this script must not reach the installs, which stand for a user's own.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(lifecycle|package|execpath|config_user_agent)|NODE_PATH)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout.trim();
}

/** Installs into an empty folder. The tarballs stand in for the registry, for whichever layers get asked for. */
function install(label, dependencies) {
  const folder = join(scratch, label);
  mkdirSync(folder);
  const overrides = Object.fromEntries(layers.map((layer) => [`@qio/${layer}`, `file:${tarball(layer)}`]));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", dependencies, overrides }));
  run(folder, "npm", "install", "--no-audit", "--no-fund");
  return folder;
}

const packed = (...names) =>
  Object.fromEntries(names.map((name) => [`@qio/${name}`, `file:${tarball(name)}`]));
const decodeSample = (folder) => {
  writeFileSync(
    join(folder, "book.layout"),
    "struct C { int id; QString name; QStringList tags; }; uint magic; QList<C> all;",
  );
  return run(folder, join(folder, "node_modules/.bin/qio"), "decode", sample, "--layout", "book.layout");
};

beforeAll(() => {
  const pnpm = readManifest(root).packageManager;
  for (const folder of Object.values(folders))
    run(folder, "npx", "--yes", pnpm, "pack", "--pack-destination", scratch);
});

test.each(Object.keys(folders))("@qio/%s passes publint, and ships only what users need", (name) => {
  run(root, tool("publint"), "run", tarball(name), "--strict");
  const files = run(root, "tar", "-tzf", tarball(name)).split("\n");
  const others = files.filter((file) => !file.startsWith("package/dist/") && file !== "package/CHANGELOG.md");
  expect(others.sort()).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
  const scripts = files.filter((file) => /\.c?js$/.test(file));
  expect(scripts.filter((file) => files.includes(`${file}.map`)).length).toBeGreaterThan(scripts.length / 2);
  expect(files.filter((file) => /\.test|fixtures/.test(file))).toEqual([]);
  expect(run(root, "tar", "-xzOf", tarball(name), "package/package.json")).not.toContain("workspace:");
});

test.each([
  ["iodevice", []],
  ["datastream", ["iodevice"]],
  ["fileengine", ["iodevice"]],
  ["file", ["iodevice", "fileengine"]],
  ["tempfile", ["iodevice", "fileengine", "file"]],
  ["savefile", ["iodevice", "fileengine", "file", "tempfile"]],
  ["formats", ["iodevice", "datastream"]],
])("@qio/%s has the right types, and installs alone with %j", (name, below) => {
  run(root, tool("attw"), tarball(name));
  const folder = install(name, packed(name));
  expect(readdirSync(join(folder, "node_modules/@qio")).sort()).toEqual([name, ...below].sort());
  // koffi keeps a file's attributes in a save. Only the streams need pako whole, to write what Qt does.
  const others = readdirSync(join(folder, "node_modules")).filter(
    (each) => !/^\.|^@qio$|koffi|^@koromix$/.test(each),
  );
  expect(others).toEqual({ datastream: ["pako"], formats: ["@lezer", "pako"] }[name] ?? []);
  for (const { specifier } of publicEntries(folders[name])) {
    const script = `import("${specifier}").then((esm) => {
      require("node:assert").deepEqual(Object.keys(require("${specifier}")).sort(), Object.keys(esm));
      console.log(Object.keys(esm).length > 0, process.listenerCount("exit") - hooks);
    }); const hooks = process.listenerCount("exit");`;
    expect(run(folder, process.execPath, "--input-type=commonjs", "-e", script)).toBe("true 0");
  }
});

test("without its optional C++ parser, only the entry of @qio/formats that imports C++ fails", () => {
  const folder = install("no-parser", packed("formats"));
  rmSync(join(folder, "node_modules/@lezer"), { recursive: true });
  const load = (specifier) => run(folder, process.execPath, "-e", `import("${specifier}")`);
  for (const { specifier } of publicEntries(folders.formats)) {
    if (specifier.endsWith("/import"))
      expect(() => load(specifier)).toThrow("Cannot find package '@lezer/cpp'");
    else load(specifier);
  }
});

test("@qio/cli installs alone", () => {
  expect(decodeSample(install("cli", packed("cli")))).toContain("Front desk");
});

describe("the main job, from the packed packages", () => {
  let folder = "";
  const names = (first) => `${first}|Café Zürich ☕|`;
  const tsc = (...args) =>
    run(folder, tool("tsc", ""), "--strict", "--target", "es2022", "--lib", "es2022", ...args);

  beforeAll(() => {
    folder = install("job", packed(...layers));
    cpSync(join(root, "tooling/checks/consumer"), folder, { recursive: true });
    copyFileSync(sample, join(folder, "contacts.dat"));
  });

  test.each([
    ["ESM", "mts", "mjs"],
    ["CommonJS", "cts", "cjs"],
  ])("as %s, from strict TypeScript with nodenext", (format, source, output) => {
    copyFileSync(join(folder, "job.ts"), join(folder, `job.${source}`));
    tsc("--module", "nodenext", `job.${source}`);
    const script = `import("./job.${output}").then((job) => console.log(job.rename("contacts.dat", "${format}")))`;
    expect(run(folder, process.execPath, "-e", script)).toBe(names(format));
  });

  test.each(["nodenext", "bundler"])(
    "every entry's declarations pass with %s and no other types",
    (resolution) => {
      const entries = layers
        .flatMap((layer) => publicEntries(folders[layer]))
        .map(({ specifier }) => specifier);
      // These are about Node's and the web's streams and a browser's files, so they need the types of their platform.
      const portable = entries.filter((entry) => !/\/(node|web|browser)$/.test(entry));
      writeFileSync(
        join(folder, "all.ts"),
        portable.map((entry, index) => `export * as e${index} from "${entry}";`).join("\n"),
      );
      const module = resolution === "bundler" ? "preserve" : resolution;
      expect(
        tsc("--noEmit", "--module", module, "--moduleResolution", resolution, "all.ts", "browser.ts"),
      ).toBe("");
    },
  );

  test("bundled for a browser, and run with no Node globals", () => {
    const options = { absWorkingDir: folder, entryPoints: ["browser.ts"], bundle: true, write: false };
    const { outputFiles } = buildSync({
      ...options,
      platform: "browser",
      target: "es2022",
      globalName: "job",
    });
    const globals = { TextEncoder, TextDecoder, crypto, sample: [...readFileSync(sample)] };
    const script = `Symbol.dispose ??= Symbol("dispose"); ${outputFiles[0].text}; job.run(sample)`;
    expect(runInNewContext(script, globals)).toBe(names("browser"));
  });

  test("bundled for Node, where it still finds the local files", () => {
    const options = { absWorkingDir: folder, entryPoints: ["job.ts"], bundle: true, outfile: "bundle.cjs" };
    buildSync({ ...options, platform: "node", target: "node20" });
    const script = 'require("./bundle.cjs").rename("contacts.dat", "bundle")';
    expect(run(folder, process.execPath, "--input-type=commonjs", "-p", script)).toBe(names("bundle"));
  });

  test("loaded both ways, it has one set of mounts and its error checks hold", () => {
    expect(run(folder, process.execPath, "both-ways.mjs")).toBe("one library");
  });
});

test("npm installs a working command from the last commit of the repository", { timeout: 900_000 }, () => {
  expect(decodeSample(install("git", { qio: `git+${pathToFileURL(root)}` }))).toContain("Front desk");
});

// Without --install-links, npm links the command to a temporary clone, and then removes that.
test("so does the README's global install", { timeout: 900_000 }, () => {
  const flags = ["--global", "--install-links"];
  expect(readFileSync(join(root, "README.md"), "utf8")).toContain(`npm install ${flags.join(" ")} "git+`);
  const prefix = join(scratch, "global");
  run(scratch, "npm", "install", ...flags, "--prefix", prefix, `git+${pathToFileURL(root)}`);
  expect(run(scratch, join(prefix, "bin/qio"), "--version")).toBe(readManifest(folders.cli).version);
});
