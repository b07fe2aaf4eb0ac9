import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);

/** Where the runtimes are kept between runs, and between checkouts. */
export const cache: string = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "qio-platforms");

/**
 * Gives the folder of an npm package, which is downloaded and unpacked on first use. None of its scripts is run.
 * The folder is `node_modules/<name>` in a folder of its own, so that it can be put on `NODE_PATH`.
 */
export async function fetchPackage(name: string, version: string): Promise<string> {
  const folder = join(cache, `${name.replace("/", "+")}@${version}`, "node_modules", name);
  if (existsSync(folder)) return folder;
  mkdirSync(join(folder, ".."), { recursive: true });
  const cwd = mkdtempSync(join(cache, "download-"));
  try {
    const { stdout } = await run("npm", ["pack", "--silent", `${name}@${version}`], { cwd });
    await run("tar", ["xzf", stdout.trim()], { cwd });
    renameSync(join(cwd, "package"), folder);
    return folder;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
