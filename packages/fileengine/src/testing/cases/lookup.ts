import { FileFlag, FileName, Permission } from "../../engine/flags.ts";
import { DirFilter } from "../../listing/entry-filter.ts";
import { fails, same } from "../expect.ts";
import { ODD_NAME, ROOT_NAMES, sampleFiles } from "../sample-files.ts";
import type { Case } from "../subject.ts";

const KIND = FileFlag.TypesMask | FileFlag.ExistsFlag | FileFlag.HiddenFlag;

/** Finding, describing and listing entries. */
export const lookupCases: readonly Case[] = [
  {
    name: "describes each file with its size, open or not",
    run(fs) {
      for (const [path, { length }] of Object.entries(sampleFiles())) {
        const file = fs.at(path);
        same(`the types of ${path}`, [file.stat()?.type, file.lstat()?.type], ["file", "file"]);
        same(
          `the sizes of ${path}`,
          [file.stat()?.size, file.size, fs.open(path).size],
          [length, length, length],
        );
      }
    },
  },
  {
    name: "describes folders, the root among them",
    run(fs) {
      for (const path of ["", "dir", "dir/", "dir/sub"]) {
        same(`the type of "${path}"`, fs.at(path).stat()?.type, "directory");
      }
    },
  },
  {
    name: "describes a missing entry as undefined, without throwing",
    run(fs) {
      const inherited = ["constructor", "__proto__"];
      for (const path of ["missing", "missing/a.txt", "hello.txt/a", "di", "hello", "a.txt", ...inherited]) {
        same(`the status of ${path}`, fs.at(path).stat(), undefined);
        fs.lacks(path);
      }
    },
  },
  {
    name: "reports flags, and only those asked for",
    run(fs) {
      const { ExistsFlag, FileType, DirectoryType, HiddenFlag } = FileFlag;
      same("the flags of a file", fs.at("hello.txt").fileFlags(KIND), ExistsFlag | FileType);
      same("the flags of a folder", fs.at("dir").fileFlags(KIND), ExistsFlag | DirectoryType);
      same("the flags of .hidden", fs.at(".hidden").fileFlags(KIND), ExistsFlag | FileType | HiddenFlag);
      same("the flags of a missing file", fs.at("missing").fileFlags(KIND | FileFlag.PermsMask), 0);
      same("the masked flags", fs.at("hello.txt").fileFlags(Permission.ReadUser), Permission.ReadUser);
      const mode = fs.at("hello.txt").stat()?.mode ?? -1;
      same("the mode, which has no type bits,", mode, mode & 0o7777);
    },
  },
  {
    name: "finds a file by an untidy or unusual name",
    run(fs) {
      for (const path of ["./dir/a.txt", "dir//a.txt", "dir/sub/../a.txt"]) fs.holds(path, "a");
      fs.holds(ODD_NAME, "odd");
    },
  },
  {
    name: "minds case just when it says so",
    run(fs) {
      const file = fs.at("HELLO.TXT");
      same("caseSensitive", file.caseSensitive, file.stat() === undefined);
    },
  },
  {
    name: "gives each form of a name",
    run(fs) {
      const file = fs.at("dir/sub/../a.txt");
      same("the name", file.fileName(), fs.name("dir/sub/../a.txt"));
      same("the base name", file.fileName(FileName.Base), "a.txt");
      same("the absolute name", file.fileName(FileName.Absolute), fs.name("dir/a.txt"));
      same("the canonical name", file.fileName(FileName.Canonical), fs.name("dir/a.txt"));
      same("the canonical folder", file.fileName(FileName.CanonicalPath), fs.name("dir"));
      same("the link name of a file", file.fileName(FileName.Link), "");
      same("the canonical name of a missing file", fs.at("missing").fileName(FileName.Canonical), "");
      fails("readLink on a file", ["EINVAL"], () => file.readLink());
    },
  },
  {
    name: "follows setFileName",
    run(fs) {
      const file = fs.at("hello.txt");
      same("the size at first", file.size, 12);
      file.setFileName(fs.name("dir/sub/deep.txt"));
      same("the size under the new name", file.size, 4);
    },
  },
  {
    name: "lists each entry of a folder once, and nothing below it",
    run(fs) {
      same("the root's entries", fs.list(""), [...ROOT_NAMES].sort());
      same("the entries of dir", fs.list("dir"), ["a.txt", "b.dat", "sub"]);
      same("the entries of dir/sub/", fs.list("dir/sub/"), ["deep.txt"]);
      const walk = fs.at("dir").beginEntryList();
      same(
        "the paths",
        [...walk].sort(),
        ["dir/a.txt", "dir/b.dat", "dir/sub"].map((path) => fs.name(path)),
      );
    },
  },
  {
    name: "lists by type and by pattern",
    run(fs) {
      const { Dirs, AllDirs, Files, NoDotAndDotDot } = DirFilter;
      same("the files", fs.list("dir", { filters: Files }), ["a.txt", "b.dat"]);
      same("the folders", fs.list("dir", { filters: Dirs }), [".", "..", "sub"]);
      same("the matches", fs.list("dir", { nameFilters: ["*.TXT"] }), ["a.txt"]);
      const options = { filters: AllDirs | Files | NoDotAndDotDot, nameFilters: ["b.*"] };
      same("the matches and folders", fs.list("dir", options), ["b.dat", "sub"]);
    },
  },
  {
    name: "keeps walks apart, and lets one be left early",
    run(fs) {
      const folder = fs.at("dir");
      const first = folder.beginEntryList();
      first.next();
      same("the count of a second walk", folder.entryList().length, 3);
      same("the count left in the first", [...first].length, 2);
      for (const _ of folder.beginEntryList()) break;
      same("the count after leaving a walk", folder.entryList().length, 3);
    },
  },
  {
    name: "refuses to list what is no folder",
    run(fs) {
      fails("listing a missing folder", ["ENOENT"], () => fs.list("missing"));
      fails("listing a file", ["ENOTDIR"], () => fs.list("hello.txt"));
    },
  },
];
