import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

test("Variant narrows by its type, and takes user types too", () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const { options } = ts.getParsedCommandLineOfConfigFile(
    path("../../../../../tsconfig.json"),
    { types: [] },
    ts.sys,
  );
  const file = path("../../../test/variant-types.ts");
  const program = ts.createProgram([file], options);
  const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
