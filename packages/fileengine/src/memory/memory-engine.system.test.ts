import { MemoryFileSystem, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { at, diskFolder, get, opened, put } from "../../test/engines.ts";

const NOBODY = 65_534;
// Nothing here leads upwards, so that no call can leave the test's own folder.
const part = fc.constantFrom(..."aaabbbcc.", "é".repeat(128));
const first = fc.constantFrom(..."abc");
const path = fc
  .tuple(first, fc.oneof(fc.constant([]), fc.array(part, { maxLength: 2 })), fc.constantFrom(..."     /"))
  .map(([head, rest, end]) => [head, ...rest].join("/") + end.trim());

const operations = {
  put: (name, _, index) => void put(name, String(index)),
  get: (name) => get(name),
  create: (name) => opened(name, OpenMode.NewOnly).close(),
  update: (name) => opened(name, OpenMode.ReadWrite | OpenMode.ExistingOnly).close(),
  mkdir: (name) => at(name).mkdir(),
  rmdir: (name) => at(name).rmdir(),
  remove: (name) => at(name).remove(),
  rename: (name, other) => at(name).rename(other),
  replace: (name, other) => at(name).renameOverwrite(other),
  link: (name, other) => at(name).link(other),
  relativeLink: (name, other) => at(name).makeLink(other.slice(other.indexOf("/top/") + 5)),
  readLink: (name) =>
    at(name)
      .readLink()
      .replace(/.*\/top\//, "/"),
  resize: (name) => at(name).setSize(1),
  lock: (name, _, index) => at(name).setMode([0o500, 0o300, 0o600, 0o700][index % 4]),
  stat: (name) => at(name).stat()?.type,
  lstat: (name) => at(name).lstat()?.type,
  list: (name) => at(name).entryList().sort(),
};
const operation = fc.constantFrom(...Object.keys(operations), "mkdir", "mkdir", "put", "replace");
// A rename can be wrong twice over, and which fault is named first is left open for names that are too long.
const call = fc.tuple(operation, path, path).filter((words) => !/^(rename|replace).*é/.test(words.join()));

function play(calls, top) {
  at(top).mkdir({ parents: true });
  return calls.map(([name, one, other], index) => {
    const call = `${name} ${one} ${other}`.replace(/é+/g, "long");
    try {
      return `${call} -> ${operations[name](`${top}/${one}`, `${top}/${other}`, index)}`;
    } catch (error) {
      return `${call} -> ${error.kind} ${error.code}`;
    }
  });
}

function unlock(folder) {
  at(folder).setMode(0o700);
  for (const name of at(folder).beginEntryList()) if (at(name).lstat().type === "directory") unlock(name);
}

test("random edits give the same answers and errors as on a Linux disk, for a user who is not root", () => {
  const folder = diskFolder();
  onTestFinished(() => unlock(folder));
  if (process.geteuid() === 0) {
    at(folder).setOwner(NOBODY, -1);
    process.seteuid(NOBODY);
    onTestFinished(() => process.seteuid(0));
  }
  using _ = mount("mem:", new MemoryFileSystem());
  const sequences = fc.array(call, { minLength: 40, maxLength: 40 });
  for (const [index, calls] of fc.sample(sequences, { seed: 5, numRuns: 1500 }).entries()) {
    expect(play(calls, `mem:/${index}/top`)).toEqual(play(calls, `${folder}/${index}/top`));
  }
});
