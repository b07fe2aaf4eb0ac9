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
        "Flags say what you already know.",
    )
    .argument("<file>", "the file, its http or https URL, or - for standard input")
    .action((path: string, flags: FormatFlags & InputFlags & OutputFlags) => {
      const { source, version } = readInput(session, path, flags, ({ spelling }) => spelling !== "raw");
      const bytes = source.read();
      const kind = recognise(bytes);
      session.progress.show("Guessing");
      session.write(guessLayout(bytes, formatOf({ streamVersion: version, ...flags })).layout, flags);
      const better = kind === "rcc" || kind === "zip" ? "ls" : "decode";
      if (kind)
        session.tell(`note: ${nameOf(path)} is recognised (${kind}), so qio ${better} needs no layout`);
    });
  addInputFlag(command);
  addFormatFlags(command);
  addOutputFlags(command);
  addExamples(
    command,
    "qio guess map.dat -o map.layout",
    "qio guess map.dat --stream-version 5.12 | qio decode map.dat --layout -",
  );
}
