// Runs bundled test files on whatever runtime runs this, and writes what became of each test as JSON.
// Arguments: the file for that report, then the test files.
import "./vitest-state.ts";
import "./snapshots.ts";
import "./links.ts";
import { writeFileSync } from "node:fs";
import { startTests } from "@vitest/runner";

const [report, ...files] = process.argv.slice(2);
const results = [];

function collect(task, path: string[]) {
  const name = [...path, task.name];
  const errors = task.result?.errors ?? [];
  if (task.type === "test" || errors.length > 0) {
    const failure = errors
      .map(({ name, message, diff }) => `${name}: ${message}\n${diff ?? ""}`.trim())
      .join("\n");
    results.push({ name: name.join(" > "), state: task.result?.state ?? "skip", failure, ...task.meta });
  }
  for (const inner of task.tasks ?? []) collect(inner, name);
}

const runner = {
  config: {
    root: "/",
    setupFiles: [],
    tags: [],
    sequence: { seed: 0, hooks: "stack", setupFiles: "list" },
    maxConcurrency: 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
  importFile: (file: string) => import(new URL(`.${file}.mjs`, import.meta.url).href),
};

// Some timers, such as that of `AbortSignal.timeout`, do not keep a process alive. Under Vitest, its worker does.
const keepAlive = setInterval(() => {}, 1000);
for (const file of files) {
  console.log(`Running ${file}`);
  for (const task of await startTests([`/${file}`], runner)) collect(task, []);
}
clearInterval(keepAlive);
writeFileSync(report, JSON.stringify(results));
