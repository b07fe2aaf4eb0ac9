import { FileEngine } from "@qio/fileengine";
import { expect, test } from "vitest";
import { diskFolder, failure, get, memoryFolder, put } from "../test/places.ts";
import { Dir, File, FileInfo, FileTime } from "./index.ts";

test("a file moves between engines with its contents, permissions and time", () => {
  const [disk, memory] = [diskFolder(), memoryFolder()];
  const contents = "0123456789".repeat(70_000);
  const file = new File(put(`${disk}/a`, contents));
  file.setPermissions(0x6640);
  file.setFileTime(new Date(1e12), FileTime.Modification);
  file.rename(`${memory}/b`);
  file.rename(`${disk}/c`);
  expect([file.permissions, file.fileTime(FileTime.Modification)]).toEqual([0x6640, new Date(1e12)]);
  expect(get(`${disk}/c`) === contents).toBe(true);
  expect([new Dir(disk).entryList(), new Dir(memory).entryList()]).toEqual([["c"], []]);
});

test("a link moves as a link", () => {
  const [disk, memory] = [diskFolder(), memoryFolder()];
  File.link("target", `${memory}/link`);
  File.rename(`${memory}/link`, `${disk}/link`);
  expect([File.symLinkTarget(`${disk}/link`), new FileInfo(`${memory}/link`).type]).toEqual([
    `${disk}/target`,
    undefined,
  ]);
});

test("a move that cannot be finished leaves both sides as they were", () => {
  const [disk, memory] = [diskFolder(), memoryFolder()];
  put(`${memory}/a`, "ours");
  put(`${disk}/taken`, "theirs");
  FileEngine.create(memory).setMode(0o500);
  const cases = [
    [`${memory}/a`, `${disk}/taken`, "EEXIST"],
    [`${memory}/a`, `${disk}/missing/a`, "ENOENT"],
    [`${memory}/missing`, `${disk}/a`, "ENOENT"],
    [`${memory}/a`, `${disk}/a`, "EACCES"],
    [memory, `${disk}/a`, "EXDEV"],
  ];
  for (const [from, to, code] of cases) {
    expect(() => File.rename(from, to)).toThrow(failure({ kind: "RenameError", code, path: from }));
  }
  expect([get(`${memory}/a`), get(`${disk}/taken`), new Dir(disk).entryList()]).toEqual([
    "ours",
    "theirs",
    ["taken"],
  ]);
});
