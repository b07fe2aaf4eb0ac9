import { Command } from "commander";
import { version } from "../package.json";
import { addCat, addLs } from "./commands/archive.ts";
import { addDecode } from "./commands/decode.ts";
import { addEncode } from "./commands/encode.ts";
import { addFormats } from "./commands/formats.ts";
import { addGenerate } from "./commands/generate.ts";
import { addGuess } from "./commands/guess.ts";
import { addImport } from "./commands/import.ts";
import { addSettings } from "./commands/settings.ts";
import { addExamples, versionNote } from "./options.ts";
import { acceptUrl } from "./remote.ts";
import type { Session } from "./session.ts";

/** The commands and their flags. It throws where commander would end the process. */
export function createProgram(session: Session): Command {
  const program = new Command("qio")
    .description("See inside Qt's data, settings and resource files, and change them.")
    .version(version, "-V, --version", "print the version of qio")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    // Otherwise `qio decode --version 18` would print qio's version and succeed.
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => session.write(text),
      writeErr: (text) => session.complain(text),
      outputError: (text, write) => write(text.replace(/^error:/, "qio:")),
    });
  for (const add of [
    addDecode,
    addEncode,
    addFormats,
    addGuess,
    addImport,
    addGenerate,
    addSettings,
    addLs,
    addCat,
  ])
    add(program, session);
  for (const command of program.commands) {
    if (["decode", "guess"].includes(command.name())) acceptUrl(command, session);
    command.showHelpAfterError(`Try: qio ${command.name()} --help`);
    command.on("option:stream-version", (text: string) => {
      const note = versionNote(text);
      if (note) session.tell(note);
    });
  }
  addExamples(
    program,
    "qio decode window-state.bin",
    "qio guess map.dat -o map.layout",
    "qio decode map.dat --layout map.layout -o map.json",
    "qio encode map.json --layout map.layout -o map.dat",
    "qio generate map.layout -o map.ts",
    "qio settings app.conf set editor/zoom 150",
    "qio cat app.rcc :/qml/main.qml",
  );
  return program
    .addHelpText("after", "\nIn place of a file, - is standard input or output.")
    .showHelpAfterError("Try: qio --help");
}
