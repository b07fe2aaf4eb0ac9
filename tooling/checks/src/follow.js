// Follows a page as a reader would: saves each file that it shows, and types each command of its `console` blocks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { compiler, root } from "../../config/workspace.js";
import { scratchFolder } from "./examples.js";
import { blocksOf, pages } from "./pages.js";

// `npx` must fetch nothing, so it runs the tools that are installed here.
const prelude = `
qio() { node "$QIO" "$@"; }
tsc() { node "$TSC" "$@"; }
npx() { "$@"; }
wait_until() { for _ in $(seq 900); do eval "$1" && return; sleep 0.1; done; echo "Never true: $1" >&2; exit 1; }
wait_for_port() { wait_until "ss --listening --numeric --tcp --udp | grep -q '127.0.0.1:$1 '"; }
`;

/** A network with only loopback, and processes that all end with the script. */
const isolation = [
  ...["unshare", "--map-root-user", "--net", "--ipc", "--pid", "--fork", "--kill-child"],
  ...["sh", "-c", 'ip link set lo up && exec "$@"', "sh"],
];

function stepsOf({ file, language, code }) {
  if (file) return [{ file, code }];
  if (language !== "console") return [];
  return [...code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({
    command,
    output: shown.replace(/^\^C\n/m, ""),
    isInterrupted: shown.endsWith("^C\n"),
  }));
}

function scriptOf({ file, code, command, output, isInterrupted }, index) {
  if (file) return `mkdir -p "$(dirname ${file})"; cat > ${file} <<'END_OF_FILE'\n${code}END_OF_FILE`;
  const run = `{ ${command}\n} > .output/${index} 2>&1`;
  // A program that the reader ends with Ctrl+C runs until it has printed as much as the page shows.
  const lines = output.split("\n").length - 1;
  return isInterrupted ? `${run} &\nwait_until '[ "$(cat .output/${index} | wc -l)" -ge ${lines} ]'` : run;
}

/** Whether `printed` is what the page shows, in which `…` stands for any text. */
function matches(printed, shown) {
  const parts = shown.split("…").map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`, "s").test(printed);
}

/**
 * Follows the page in a new folder, checks that each command prints what the page shows, and gives the folder.
 * `before` and `after` are shell scripts. Set `isolated` for a page that needs a live program, which `before` starts.
 */
export async function follow(name, { before = "", after = "", env = {}, isolated = false } = {}) {
  const steps = blocksOf(pages.find((page) => page.name === name)).flatMap(stepsOf);
  const cwd = scratchFolder(basename(name, ".md"));
  mkdirSync(join(cwd, ".output"));
  const script = [prelude, "set -e", before, "set +e", ...steps.map(scriptOf), "set -e", after];
  writeFileSync(join(cwd, ".follow.sh"), script.join("\n"));

  const PATH = [join(root, "tooling/checks/node_modules/.bin"), process.env.PATH, "/sbin"].join(delimiter);
  const tools = { QIO: join(root, "apps/cli/dist/qio.js"), TSC: compiler };
  const [program, ...args] = [...(isolated ? isolation : []), "bash", ".follow.sh"];
  const child = spawn(program, args, {
    cwd,
    env: { PATH, HOME: cwd, LC_ALL: "C.UTF-8", QT_QPA_PLATFORM: "offscreen", ...tools, ...env },
    stdio: ["ignore", "ignore", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [status] = await once(child, "exit");

  expect(steps.filter((step) => step.command).length).toBeGreaterThan(0);
  for (const [index, { command, output }] of steps.entries()) {
    const path = join(cwd, ".output", String(index));
    const printed = existsSync(path) ? readFileSync(path, "utf8") : "(It did not run.)";
    if (command && !matches(printed, output)) expect.soft(printed, command).toBe(output);
  }
  expect(status).toBe(0);
  return cwd;
}
