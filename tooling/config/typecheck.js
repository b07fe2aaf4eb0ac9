// Type-checks all source. Each library stands for its own source, so nothing has to be built first.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compiler, root, sourceEntries } from "./workspace.js";

const paths = Object.fromEntries(sourceEntries().map(({ specifier, node }) => [specifier, [node]]));
const project = join(root, ".cache/tsconfig.json");
mkdirSync(join(root, ".cache"), { recursive: true });
writeFileSync(project, JSON.stringify({ extends: "../tsconfig.json", compilerOptions: { paths } }));
process.exitCode =
  spawnSync(process.execPath, [compiler, "--project", project], { stdio: "inherit" }).status ?? 1;
