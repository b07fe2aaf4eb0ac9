import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A generation of Qt that Debian has: 5.15 or 6.4. */
export type QtMajor = 5 | 6;

export const qtMajors: readonly QtMajor[] = [5, 6];

/** What makes a Qt program run with no screen, and write the same bytes each time. */
export const qtEnvironment: NodeJS.ProcessEnv = {
  ...process.env,
  TZ: "UTC",
  LC_ALL: "C.UTF-8",
  QT_HASH_SEED: "0",
  QT_QPA_PLATFORM: "offscreen",
};

const programs = fileURLToPath(new URL("../programs", import.meta.url));
const cache = fileURLToPath(new URL("../.cache", import.meta.url));

function compilerFlags(major: QtMajor, isRemote: boolean): string[] {
  const modules = isRemote ? [`Qt${major}RemoteObjects`] : [`Qt${major}Widgets`, `Qt${major}Network`];
  try {
    return execFileSync("pkg-config", ["--cflags", "--libs", ...modules], { encoding: "utf8" })
      .trim()
      .split(/\s+/);
  } catch (cause) {
    const qt = isRemote ? "qt6-remoteobjects-dev" : major === 5 ? "qtbase5-dev" : "qt6-base-dev";
    throw new Error(`Cannot find Qt ${major}: install g++, pkg-config and ${qt}`, { cause });
  }
}

/** Makes `<name>.rep.h` and `<name>.rep.moc` in the cache, from the interface of a remote object. */
function compileInterface(name: string, flags: string[]): void {
  const output = join(cache, `${name}.rep`);
  const includes = flags.filter((flag) => flag.startsWith("-I"));
  execFileSync("/usr/lib/qt6/libexec/repc", ["-o", "source", join(programs, `${name}.rep`), `${output}.h`]);
  execFileSync("/usr/lib/qt6/libexec/moc", [...includes, `${output}.h`, "-o", `${output}.moc`]);
}

/**
 * Compiles `programs/<name>.cpp` unless it is up to date, and gives the executable's path. With a `<name>.rep` beside
 * it, the program is a source of Qt 6's Remote Objects.
 */
export function buildOracle(name: string, major: QtMajor, optimisation = "-O0"): string {
  const source = join(programs, `${name}.cpp`);
  const text = readFileSync(source, "utf8");
  const isRemote = existsSync(join(programs, `${name}.rep`));
  const flags = ["-std=c++17", "-fPIC", "-w", optimisation, source, ...compilerFlags(major, isRemote)];
  const hash = createHash("sha256").update(text).update(flags.join());
  if (isRemote) hash.update(readFileSync(join(programs, `${name}.rep`)));
  for (const header of readdirSync(programs).filter((file) => text.includes(`#include "${file}"`))) {
    hash.update(readFileSync(join(programs, header)));
  }
  const executable = join(cache, `${name}-qt${major}-${hash.digest("hex").slice(0, 12)}`);
  if (!existsSync(executable)) {
    mkdirSync(cache, { recursive: true });
    // Test files run side by side, and none may start a half-written executable.
    const partial = `${executable}.${process.pid}`;
    if (isRemote) compileInterface(name, flags);
    execFileSync("g++", [...flags, `-I${cache}`, "-o", partial]);
    renameSync(partial, executable);
  }
  return executable;
}

/** Runs a program to its end, and gives its standard output. Throws if it fails. */
export function runOracle(
  name: string,
  major: QtMajor,
  args: readonly string[] = [],
  input: Uint8Array | string = "",
): Buffer {
  const options = { input, env: qtEnvironment, maxBuffer: 2 ** 30, stdio: "pipe" } as const;
  return execFileSync(buildOracle(name, major), args, options);
}
