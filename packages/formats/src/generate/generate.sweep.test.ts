import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode, encode } from "@qio/datastream";
import { toJson } from "@qio/datastream/json";
import { LayoutError, parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { expect, test } from "vitest";
import { compiler, root, sourceEntries } from "../../../../tooling/config/workspace.js";
import { builtInNames } from "../../../datastream/test/built-in-names.ts";
import { expectAlike, moduleFolder } from "../../test/generated.ts";
import { hostileLayouts } from "../../test/hostile-layouts.ts";
import { randomLayout } from "../../test/random-layout.ts";
import { formatTypes } from "../index.ts";
import { generateTypeScript } from "./index.ts";

const { folder, load } = moduleFolder("sweep");
const fixtures = join(root, "tooling/checks/fixtures");
const stored = readdirSync(fixtures).flatMap((file) => /^(.*)\.layout$/.exec(file)?.[1] ?? []);

const userTypes = {
  Samples: { codec: qt.typedList(Int16Array), entry: "./own.ts" },
  Priced: { codec: qt.struct({ $: qt.qint32 }), entry: "./own.ts" },
};
writeFileSync(
  join(folder, "own.ts"),
  `import * as qt from "@qio/datastream/types";
   export const Samples = qt.typedList(Int16Array), Priced = qt.struct({ $: qt.qint32 });`,
);

/** The layout of `text`, or nothing if it has a mistake. */
function tryLayout(text) {
  try {
    return parseLayout(text, { userTypes: formatTypes });
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
  }
}

test.each(stored)("the module of the stored %s reads and writes what Qt wrote", async (name) => {
  const [text, bytes, json] = ["layout", "dat", "json"].map((end) =>
    readFileSync(join(fixtures, `${name}.${end}`)),
  );
  const { default: codec } = await load(generateTypeScript(text, { userTypes }));
  const value = decode(codec, bytes);
  expect(toJson(codec, value)).toStrictEqual(JSON.parse(json.toString()));
  expect(Buffer.from(encode(codec, value))).toEqual(bytes);
});

test("every type and template that a layout can name has its codec", async () => {
  const spellings = [...builtInNames(), ...Object.keys(formatTypes)].flatMap(
    (name) => [name, `${name}<int>`, `${name}<int, int>`].find((type) => tryLayout(`${type} x;`)) ?? [],
  );
  const text = spellings.map((type, index) => `using T${index} = ${type};`).join("\n");
  const generated = await load(generateTypeScript(text));
  const { types } = tryLayout(text);
  for (const [name, codec] of Object.entries(types)) expectAlike(codec, generated[name], 1, 4);
  expect(spellings.length).toBeGreaterThan(150);
});

test("the modules of random layouts read, write and fail as those do", async () => {
  const layouts = Number(process.env.QIO_LAYOUTS ?? 150);
  let read = 0;
  for (let seed = 0; seed < layouts; seed++) {
    const text = randomLayout(seed);
    const layout = tryLayout(text);
    if (layout === undefined) continue;
    const generated = await load(generateTypeScript(text));
    try {
      if (expectAlike(layout, generated.default, seed) > 0) read++;
    } catch (error) {
      error.message += `\n${text}`;
      throw error;
    }
  }
  expect(read).toBeGreaterThan(layouts / 2);
});

test("all those modules pass the strictest type check, and have the types of their values", async () => {
  for (const text of Object.values(hostileLayouts)) await load(generateTypeScript(text));
  writeFileSync(join(folder, "castle.ts"), generateTypeScript(readFileSync(join(fixtures, "castle.layout"))));
  writeFileSync(
    join(folder, "use.ts"),
    `import { decode } from "@qio/datastream";
     import Castle, { type Layout, type Room } from "./castle.ts";
     const castle: Layout = decode(Castle, new Uint8Array());
     export const size: number | bigint | undefined = castle.size;
     export const room: Room | undefined = castle.rooms?.[0];
     export const label: string | null | undefined = castle.tree.children[0]?.label;
     // @ts-expect-error It is a bigint in newer files.
     export const small: number | undefined = castle.size;
     // @ts-expect-error There is no such field.
     export const unknown = castle.tittle;`,
  );
  const compilerOptions = {
    paths: Object.fromEntries(sourceEntries().map(({ specifier, node }) => [specifier, [node]])),
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
  };
  const project = {
    extends: join(root, "tooling/config/tsconfig.base.json"),
    compilerOptions,
    include: ["*.ts"],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  const run = spawnSync(process.execPath, [compiler, "--project", ".", "--listFiles"], {
    cwd: folder,
    encoding: "utf8",
  });
  // The libraries' own source is not written for the two extra options.
  expect(run.stdout.split("\n").filter((line) => /^(?!\.\.).*error TS/.test(line))).toEqual([]);
  expect(run.stdout).toContain("use.ts");
});
