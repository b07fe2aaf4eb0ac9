import { generateTypeScript } from "@qio/formats/generate";
import type { Command } from "commander";
import { readLayout } from "../layout-file.ts";
import { addExamples, addOutputFlags, type OutputFlags } from "../options.ts";
import type { Session } from "../session.ts";

export function addGenerate(program: Command, session: Session): void {
  const command = program
    .command("generate")
    .summary("turn a layout into typed TypeScript")
    .description(
      "Print a TypeScript module that reads and writes what a layout describes. It exports a codec and a type for " +
        "each declared type, and the whole layout as its default. It needs the package @qio/datastream.",
    )
    .argument("<layout>", "the layout, or - for standard input")
    .action((path: string, flags: OutputFlags) => {
      session.write(generateTypeScript(readLayout(session, path).text), flags);
    });
  addOutputFlags(command);
  addExamples(command, "qio generate map.layout -o map.ts", "qio guess map.dat | qio generate - -o map.ts");
}
