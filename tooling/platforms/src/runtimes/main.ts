// `pnpm test:platforms [--verbose] [RUNTIME...] [PART OF A TEST FILE'S PATH...]`, from the root of the repository.
// `--verbose` also lists the tests that a runtime is known not to pass.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleTests, testFiles } from "./bundle-tests.ts";
import { limitOf, type Result } from "./limits.ts";
import { runtimes } from "./runtimes.ts";

/** Only a run that hangs takes this long. */
const TIMEOUT = 20 * 60_000;

/** Runs the bundle on one runtime, and gives what became of each test. */
async function runOn(runtime: string, main: string, files: string[], scratch: string): Promise<Result[]> {
  mkdirSync(scratch);
  const { command, env, nameOf = String, stop } = await runtimes[runtime](scratch);
  const [report, log] = ["report.json", "log"].map((name) => join(scratch, name));
  const output = openSync(log, "w");
  try {
    const child = spawn(command[0], [...command.slice(1), nameOf(main), nameOf(report), ...files], {
      cwd: scratch,
      env: { ...process.env, ...env, NO_COLOR: "1" },
      stdio: ["ignore", output, output],
      timeout: TIMEOUT,
    });
    const [status] = await once(child, "exit");
    if (status === 0 && existsSync(report)) return JSON.parse(readFileSync(report, "utf8"));
    return [{ name: "the whole run", state: "fail", failure: readFileSync(log, "utf8").slice(-4000) }];
  } finally {
    closeSync(output);
    stop?.();
  }
}

/** Prints the results, and says whether they are good. */
function judge(runtime: string, results: Result[]): boolean {
  const failed = results.filter(({ state }) => state === "fail");
  const unexpected = failed.filter((result) => !limitOf(runtime, result));
  const reasons = failed.flatMap((result) => limitOf(runtime, result) ?? []);
  const passed = results.filter(({ state }) => state === "pass").length;
  for (const { name, failure } of unexpected)
    console.log(`FAIL ${runtime}: ${name}\n${failure.replace(/^/gm, "  ")}`);
  console.log(
    `${runtime}: ${passed} passed, ${unexpected.length} failed, ${results.length - passed - failed.length} for other platforms`,
  );
  for (const result of isVerbose ? failed : []) {
    if (limitOf(runtime, result)) console.log(`  ${result.name}\n    ${result.failure.split("\n")[0]}`);
  }
  for (const reason of new Set(reasons)) {
    console.log(`  ${reasons.filter((other) => other === reason).length} cannot pass here: ${reason}`);
  }
  return unexpected.length === 0 && passed > 0;
}

const isVerbose = process.argv.includes("--verbose");
const words = process.argv.slice(2).filter((word) => word !== "--verbose");
const chosen = words.filter((word) => word in runtimes);
const filters = words.filter((word) => !(word in runtimes));
const files = testFiles().filter(
  (file) => filters.length === 0 || filters.some((part) => file.includes(part)),
);
const scratch = mkdtempSync(join(tmpdir(), "qio-platforms-"));
try {
  const main = await bundleTests(files, join(scratch, "bundle"));
  for (const runtime of chosen.length > 0 ? chosen : Object.keys(runtimes)) {
    if (!judge(runtime, await runOn(runtime, main, files, join(scratch, runtime)))) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
