import { OpenMode } from "@qio/iodevice";
import { FileTime, Permission } from "../../engine/flags.ts";
import { fails, same } from "../expect.ts";
import type { Case, EngineCapabilities, Subject } from "../subject.ts";

const hasPermissions = ({ writable, permissions }: EngineCapabilities): boolean | undefined =>
  writable && permissions;
const hasTimes = ({ writable, times }: EngineCapabilities): boolean | undefined => writable && times;
const modeOf = (fs: Subject, path: string): string | undefined => fs.at(path).stat()?.mode.toString(8);
const timeOf = (fs: Subject, path: string): Date | undefined => fs.at(path).fileTime(FileTime.Modification);

/** An even second, which the coarsest file systems can hold. */
const LONG_AGO = Date.UTC(2001, 1, 3, 4, 5, 6);

/** Permissions and times. */
export const metadataCases: readonly Case[] = [
  {
    name: "sets permissions, open or closed",
    when: hasPermissions,
    run(fs) {
      fs.at("hello.txt").setPermissions(Permission.ReadOwner | Permission.ExeOwner | Permission.ReadGroup);
      same("the mode", modeOf(fs, "hello.txt"), "540");
      same("the flags", fs.at("hello.txt").fileFlags(0x7077), 0x5040);
      fs.open("empty", OpenMode.ReadWrite).setMode(0o606);
      same("the mode set while open", modeOf(fs, "empty"), "606");
      fails("setting the mode of a missing file", ["ENOENT"], () => fs.at("missing").setMode(0o600));
    },
  },
  {
    name: "gives a mode to what it makes, and to nothing that exists",
    when: hasPermissions,
    run(fs) {
      fs.at("secret").open(OpenMode.NewOnly, { mode: 0o600 });
      fs.at("private").mkdir({ mode: 0o700 });
      same("the modes", [modeOf(fs, "secret"), modeOf(fs, "private")], ["600", "700"]);
      fs.at("secret").open(OpenMode.WriteOnly, { mode: 0o644 });
      same("the mode after reopening", modeOf(fs, "secret"), "600");
    },
  },
  {
    name: "keeps the mode through a rename and a copy",
    when: hasPermissions,
    run(fs) {
      fs.at("hello.txt").setMode(0o751);
      fs.at("hello.txt").renameOverwrite(fs.name("empty"));
      fs.at("empty").copy(fs.name("copy"));
      same("the modes", [modeOf(fs, "empty"), modeOf(fs, "copy")], ["751", "751"]);
    },
  },
  {
    name: "sets the modification time, which outlasts reading and renaming",
    when: hasTimes,
    run(fs) {
      const time = new Date(LONG_AGO);
      fs.at("hello.txt").setFileTime(time, FileTime.Modification);
      fs.bytes("hello.txt");
      fs.at("hello.txt").rename(fs.name("moved"));
      same("the time", timeOf(fs, "moved"), time);
      fails("setting the time of a missing file", ["ENOENT"], () =>
        fs.at("missing").setFileTime(time, FileTime.Modification),
      );
    },
  },
  {
    name: "moves the modification time on writing",
    when: hasTimes,
    run(fs) {
      fs.at("hello.txt").setFileTime(new Date(LONG_AGO), FileTime.Modification);
      fs.put("hello.txt", "!", OpenMode.Append);
      same("whether the time has moved on", Number(timeOf(fs, "hello.txt")) > LONG_AGO, true);
    },
  },
];
