import { guessLayout, recognise } from "@qio/formats";
import type { Command } from "commander";
import { readInput } from "../input.ts";
import {
  addExamples,
  addFormatFlags,
  addInputFlag,
  addOutputFlags,
  type FormatFlags,
  formatOf,
  type InputFlags,
  type OutputFlags,
} from "../options.ts";
import { nameOf, type Session } from "../session.ts";

export function addGuess(program: Command, session: Session): void {
  const command = program
    .command("guess")
    .summary("print a starting layout for unknown data")
    .description(
      "Print a starting layout for unknown data. It decodes the whole file, but its names and types are guesses. " +
        "Several files of one kind give a better guess. Flags say what you already know.",
    )
    .argument("<file...>", "each file, its http or https URL, or - for standard input")
    .action((paths: string[], flags: FormatFlags & InputFlags & OutputFlags) => {
      const inputs = paths.map((path) =>
        readInput(session, path, flags, ({ spelling }) => spelling !== "raw"),
      );
      const files = inputs.map(({ source }) => source.read());
      const kind = recognise(files[0]);
      session.progress.show("Guessing");
      const format = formatOf({ streamVersion: inputs[0].version, ...flags });
      const { layout, isText } = guessLayout(files, { ...format, useKnownFormats: true });
      session.write(layout, flags);
      const [name, better] = [nameOf(paths[0]), kind === "rcc" || kind === "zip" ? "ls" : "decode"];
      if (kind) session.tell(`note: ${name} is recognised (${kind}), so qio ${better} needs no layout`);
      else if (isText) session.tell(`note: ${name} is text, and not what a QDataStream writes`);
    });
  addInputFlag(command);
  addFormatFlags(command);
  addOutputFlags(command);
  addExamples(
    command,
    "qio guess map.dat -o map.layout",
    "qio guess profiles/*.dat",
    "qio guess map.dat --stream-version 5.12 | qio decode map.dat --layout -",
  );
}
