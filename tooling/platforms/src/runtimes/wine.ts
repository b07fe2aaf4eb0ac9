import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { cache, fetchPackage } from "./fetch-package.ts";
import type { Launcher } from "./runtimes.ts";

const run = promisify(execFile);
const prefix = join(cache, "wine");

const env = {
  WINEPREFIX: prefix,
  WINEDEBUG: "-all",
  // Without these, Wine would offer to download Mono and Gecko, and would add entries to the desktop's menus.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  LANG: "C.UTF-8",
};

/** Node cannot use the standard handles that Wine inherits, so a first Node starts the real one with pipes. */
const RELAY = [
  "const ended = child_process.spawnSync(process.execPath, process.argv.slice(1), { maxBuffer: 2 ** 28 });",
  "fs.writeSync(1, ended.stdout); fs.writeSync(2, ended.stderr); process.exitCode = ended.status ?? 1;",
].join(" ");

/** Drive Z: is this machine's root. */
const nameOf = (path: string): string => `Z:${path.replaceAll("/", "\\")}`;

/** Runs Node for Windows under Wine, with an empty drive `D:` and an empty share `\\server\share` in `scratch`. */
export async function underWine(node: string, scratch: string): Promise<Launcher> {
  const options = { env: { ...process.env, ...env } };
  const devices = join(prefix, "dosdevices");
  if (!existsSync(join(devices, "unc/server"))) {
    await run("wineboot", ["--init"], options).catch((cause) => {
      throw new Error("Cannot start Wine: install wine and wine64", { cause });
    });
    await run("wine", ["winecfg", "-v", "win10"], options);
    mkdirSync(join(devices, "unc/server"), { recursive: true });
  }
  for (const [device, folder] of Object.entries({ "d:": "drive", "unc/server/share": "share" })) {
    mkdirSync(join(scratch, folder));
    rmSync(join(devices, device), { force: true });
    symlinkSync(join(scratch, folder), join(devices, device));
  }
  plantJunction(join(scratch, "drive/planted"));
  return {
    command: ["wine", node, "-e", RELAY, "--"],
    env: { ...env, NODE_PATH: nameOf(await koffiForWindows()) },
    nameOf,
    // This ends the server of our own prefix, and no other.
    stop: () => void spawnSync("wineserver", ["--kill"], options),
  };
}

/** Wine cannot make a link, but lists a Unix link to a folder as Windows lists a junction. */
function plantJunction(folder: string): void {
  for (const name of ["tree", "outside"]) mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, "outside/kept"), "");
  symlinkSync("../outside", join(folder, "tree/junction"));
}

/** pnpm installs koffi's binary for this machine only. Gives a `node_modules` folder with the one for Windows. */
async function koffiForWindows(): Promise<string> {
  const { version } = createRequire(join(process.cwd(), "packages/fileengine/package.json"))("koffi");
  return join(await fetchPackage("@koromix/koffi-win32-x64", version), "../..");
}
