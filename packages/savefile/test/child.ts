import { spawn } from "node:child_process";
import { chownSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const isRoot = process.getuid?.() === 0;
export const NOBODY = 65534;
/** Runs a child with process ids of its own. Only root can do that without a user namespace. */
export const IN_CONTAINER = [
  "unshare",
  ...(isRoot ? [] : ["--map-root-user"]),
  "--pid",
  "--fork",
  "--kill-child",
];

const LOAD_KOFFI = 'createRequire(require.resolve("@qio/fileengine"))("koffi");';
const HIDE_KOFFI = 'process.dlopen = () => { throw new Error("No native modules"); };';

/** How a child is run. */
export interface ChildOptions {
  /** A command that runs Node, such as `["prlimit", "--fsize=10"]`. */
  under?: string[];
  /** Whether a child of root gives that up. It does so after loading, as it may not be able to read the checkout. */
  unprivileged?: boolean;
  /** Whether the optional package koffi is missing. */
  withoutKoffi?: boolean;
}

/** The three ways to save, as source text of a function of `(path, data, options)`. */
export const childSavers = Object.entries({
  saveFile: "saveFile",
  saveFileSync: "saveFileSync",
  SaveFile:
    "((path, data, options) => { const f = SaveFile.open(path, options); f.write(data); f.commit(); })",
});

/** A folder on the real disk that an unprivileged child owns, and a way to run the built package in it. */
export function sandbox() {
  const top = realpathSync(mkdtempSync("/tmp/qio-system-"));
  const folder = `${top}/folder`;
  mkdirSync(folder);
  giveAway(top);
  giveAway(folder);
  onTestFinished(() => rmSync(top, { recursive: true, force: true }));

  function start(
    script: string,
    { under = [], unprivileged = false, withoutKoffi = false }: ChildOptions = {},
  ) {
    const drop = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;
    const source = `
      import * as fs from "node:fs";
      import { createRequire } from "node:module";
      import { SaveFile, saveFile, saveFileSync, updateFile } from "@qio/savefile";
      const require = createRequire(process.cwd() + "/");
      ${withoutKoffi ? HIDE_KOFFI : unprivileged ? LOAD_KOFFI : ""}
      process.chdir(${JSON.stringify(folder)});
      ${unprivileged && isRoot ? drop : ""}
      ${script}`;
    const [command, ...args] = [...under, process.execPath, "--input-type=module", "--eval", source];
    // With io_uring, file operations would not be system calls that strace can see.
    const env = { ...process.env, UV_USE_IO_URING: "0" };
    const child = spawn(command, args, { cwd: fileURLToPath(new URL("..", import.meta.url)), env });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    child.stdout.on("data", (chunk) => (output.stdout += chunk));
    child.stderr.on("data", (chunk) => (output.stderr += chunk));
    const ended = new Promise<typeof output & { status: number | null; signal: string | null }>(
      (resolve, reject) => {
        child.on("error", reject).on("close", (status, signal) => resolve({ ...output, status, signal }));
      },
    );
    return { child, ended };
  }

  /** Gives the facts of the error that an expression throws or rejects with, or `"saved"`. */
  async function attempt(expression: string, options?: ChildOptions) {
    const report = "({ code, outcome, message }) => ({ code, outcome, message })";
    const script = `console.log(JSON.stringify(await (async () => ${expression})().then(() => "saved", ${report})))`;
    const { stdout, stderr } = await start(script, options).ended;
    if (stdout === "") throw new Error(`The child gave no answer: ${stderr}`);
    return JSON.parse(stdout);
  }

  /** The command that runs a child under strace, with expressions such as `"trace=fsync"`. */
  const strace = (...expressions: string[]) => [
    ...["strace", "-f", "-qq", "-y", "-o", `${top}/trace`],
    ...expressions.flatMap((expression) => ["-e", expression]),
  ];
  const trace = () => readFileSync(`${top}/trace`, "utf8").trim().split("\n");
  return { top, folder, path: `${folder}/file`, start, attempt, strace, trace };
}

/** Makes an entry belong to the user that unprivileged children run as. */
export function giveAway(path: string): string {
  if (isRoot) chownSync(path, NOBODY, NOBODY);
  return path;
}
