import { FileEngine } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { memoryFolder, places, put } from "../test/places.ts";
import { Dir, File, FileInfo, Permission } from "./index.ts";

const modeOf = (path) => new FileInfo(path).mode;
const { ReadOwner, WriteOwner, ExeOwner } = Permission;

describe.each(places)("%s", (_, folder) => {
  test("a POSIX mode is taken wherever permissions are", () => {
    const top = folder();
    File.open(`${top}/a`, OpenMode.WriteOnly, { mode: 0o600 }).close();
    new Dir(`${top}/b`).mkdir({ mode: 0o700 });
    File.setMode(put(`${top}/c`), 0o640);
    using engine = FileEngine.create(`${top}/d`);
    engine.open(OpenMode.WriteOnly, { permissions: ReadOwner | WriteOwner });
    FileEngine.create(`${top}/e`).mkdir({ permissions: ReadOwner | WriteOwner | ExeOwner });
    expect([..."abcde"].map((name) => modeOf(`${top}/${name}`))).toEqual([0o600, 0o700, 0o640, 0o600, 0o700]);
  });
});

test("no usual mode is taken for flags", () => {
  const path = put(`${memoryFolder()}/a`);
  for (const mode of [0o400, 0o440, 0o444, 0o500, 0o544, 0o555, 0o600, 0o640, 0o644, 0o666, 0o755, 0o777]) {
    expect(() => File.setPermissions(path, mode)).toThrow(/not a POSIX mode.*use setMode/);
  }
  expect(modeOf(path)).toBe(0o644);
  expect(() => File.open(`${path}2`, OpenMode.WriteOnly, { permissions: 0o444 })).toThrow(/not a POSIX mode/);
  expect(() => new Dir(`${path}3`).mkdir({ permissions: 0o500 })).toThrow(/not a POSIX mode/);
});

test("flags that only let people run a file are still taken", () => {
  const path = put(`${memoryFolder()}/a`);
  File.setPermissions(path, Permission.ExeUser | Permission.ExeGroup | Permission.ExeOther);
  expect(modeOf(path)).toBe(0o111);
});

test("a mode and permissions together are refused before anything is made", () => {
  const top = memoryFolder();
  const both = { mode: 0o600, permissions: ReadOwner };
  expect(() => File.open(`${top}/a`, OpenMode.WriteOnly, both)).toThrow(/give one of them/);
  expect(() => new Dir(`${top}/b`).mkdir(both)).toThrow(/give one of them/);
  expect(new Dir(top).entryList()).toEqual([]);
});
