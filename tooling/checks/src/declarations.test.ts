import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as qt from "@qio/datastream/types";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "../../config/workspace.js";

const codecs = Object.entries(qt).filter(([, value]) => typeof value === "object");

// An inferred type can mention a name that no entry exports only if that is a type alias, which the compiler
// writes out. So an interface inside a value must be exported, or become an alias.
const libraries = {
  types: `import * as qt from "@qio/datastream/types";
    export const Contact = qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QList(qt.QString) });
    export const Mark = qt.choice(qt.quint8, { none: [0], kinds: [1, qt.flags(qt.quint8, { Cave: 1 })] });
    export const Everything = qt.struct({ ${codecs.map(([name]) => `${name}: qt.optional(qt.${name})`)} });
    export const integers = (list: qt.Variant[]) => list.filter((variant) => variant.type === "int");
    export const parts = (brush: qt.QBrush, picture: qt.QPicture, curve: qt.QEasingCurve, json: qt.JsonValue) =>
      [brush.gradient, qt.colorToRgba(brush.color), picture?.commands, curve.parameters, json || null] as const;`,
  layout: `import { parseLayout, parseType } from "@qio/datastream/layout";
    export const codecs = { type: parseType("int"), layout: parseLayout("int a;") };`,
  settings: `import { parseSettings, WindowGeometry } from "@qio/datastream/settings";
    export const parts = { WindowGeometry, size: parseSettings("").get("size") };`,
};

// The packages are copied, since through the workspace's links the compiler could name any of their files.
const folder = mkdtempSync(join(tmpdir(), "qio-declarations-"));
afterAll(() => rmSync(folder, { recursive: true }));
beforeAll(() => {
  for (const part of ["iodevice", "datastream"].flatMap((name) => [`${name}/package.json`, `${name}/dist`])) {
    cpSync(join(root, "packages", part), join(folder, "node_modules/@qio", part), { recursive: true });
  }
});

test.each(Object.entries(libraries))(
  "a library that imports only /%s can emit declarations",
  (name, code) => {
    const files = ["mts", "cts"].map((extension) => join(folder, `${name}.${extension}`));
    for (const file of files) writeFileSync(file, code);
    const options = {
      strict: true,
      declaration: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.es2022.d.ts"],
      types: [],
    };
    const host = ts.createCompilerHost(options);
    const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(files, options, host));
    expect(ts.formatDiagnostics(diagnostics, host)).toBe("");
  },
);
