import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { FileError, OpenMode } from "@qio/iodevice";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { diskFolder } from "../test/support.ts";
import { SaveFile } from "./index.ts";

function attempt(action) {
  try {
    return action() ?? true;
  } catch {
    return undefined;
  }
}

/** Makes the calls of `programs/save-file.cpp`, and describes them as that does. */
function ourLines(folder) {
  const lines = [];
  const file = new SaveFile(`${folder}/file`);
  const report = (name, ...actions) => {
    const worked = Number(actions.every((action) => attempt(action) !== undefined));
    const contents = attempt(() => readFileSync(file.fileName, "hex")) ?? "none";
    lines.push(
      `${name}: worked=${worked} error=${FileError[file.error]} open=${Number(file.isOpen)} contents=${contents}`,
    );
  };
  const begin = () => file.open() ?? file.write("abcd");
  const [write, commit] = [() => file.write("e"), () => file.commit()];
  report("commit when closed", commit);
  report("open to read", () => file.open(OpenMode.ReadWrite));
  report("open to append", () => file.open(OpenMode.WriteOnly | OpenMode.Append));
  report("open", begin);
  report("open twice", begin);
  report("commit", commit);
  report("cut", begin, () => file.resize(2), write, commit);
  report("grow", begin, () => file.resize(6), write, commit);
  report("cancel", begin, () => file.cancelWriting());
  report("write after cancel", write);
  report("commit after cancel", commit);
  file.fileName = `${folder}/other`;
  report(
    "commit over a folder",
    begin,
    () => mkdirSync(`${folder}/other/inner`, { recursive: true }),
    commit,
  );
  report("open a folder", begin);
  file.fileName = `${folder}/missing/file`;
  report("open in a missing folder", begin);
  mkdirSync(`${folder}/missing`);
  report("commit in a removed folder", begin, () => rmSync(`${folder}/missing`, { recursive: true }), commit);
  return lines;
}

const kinds = (qt, ours) => [`error=${FileError[qt]}`, `error=${FileError[ours]}`];

/** What Qt says, and what we say in its place. The manual gives the reasons. */
const departures = {
  "commit when closed": kinds("NoError", "WriteError"),
  "open to read": kinds("NoError", "OpenError"),
  "open to append": kinds("NoError", "OpenError"),
  "open twice": kinds("NoError", "OpenError"),
  // The error of the second open is still the last one.
  commit: kinds("NoError", "OpenError"),
  "write after cancel": ["worked=0", "worked=1"],
  "commit after cancel": kinds("NoError", "WriteError"),
  "open a folder": kinds("WriteError", "OpenError"),
};

test.each(qtMajors)(
  "SaveFile behaves as the QSaveFile of Qt %i does, but for the listed departures",
  (major) => {
    const qt = String(runOracle("save-file", major, [diskFolder()]))
      .trim()
      .split("\n");
    const expected = qt.map((line) => line.replace(...(departures[line.split(":")[0]] ?? ["", ""])));
    expect(ourLines(diskFolder())).toEqual(expected);
  },
);
