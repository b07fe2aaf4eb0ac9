// `expectTypeOf` does nothing at run time, so the files that call it are given to the compiler here.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compiler, root, sourceEntries } from "../../config/workspace.js";

const callers = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name, "src")))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /\.test(-d)?\.tsx?$/.test(file) && readFileSync(file, "utf8").includes("expectTypeOf"));

test("every expectTypeOf holds, and one that does not is caught", () => {
  expect(callers.length).toBeGreaterThan(0);
  const folder = join(root, ".cache/type-tests");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "wrong.ts"),
    `import type { Infer } from "@qio/datastream";
     import type { qint64 } from "@qio/datastream/types";
     import { expectTypeOf } from "vitest";
     expectTypeOf<Infer<typeof qint64>>().toEqualTypeOf<number>();`,
  );
  const paths = Object.fromEntries(sourceEntries().map(({ specifier, node }) => [specifier, [node]]));
  const project = {
    extends: join(root, "tooling/config/tsconfig.base.json"),
    compilerOptions: { paths },
    files: [...callers, "wrong.ts"],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  const { stdout } = spawnSync(process.execPath, [compiler, "--project", "."], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout.split("\n").filter((line) => line.includes("error TS"))).toEqual([
    expect.stringMatching(/^wrong\.ts\(4,/),
  ]);
});
