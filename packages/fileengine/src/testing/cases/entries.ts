import { OpenMode } from "@qio/iodevice";
import { fails, same, sameBytes } from "../expect.ts";
import { HELLO, largeContents } from "../sample-files.ts";
import { type Case, readText, write } from "../subject.ts";

const cases: readonly Case[] = [
  {
    name: "removes a file, and nothing else",
    run(fs) {
      fs.at("dir/a.txt").remove();
      fs.lacks("dir/a.txt");
      fails("removing a missing file", ["ENOENT"], () => fs.at("dir/a.txt").remove());
      fails("removing a folder as a file", ["EISDIR", "EPERM"], () => fs.at("dir/sub").remove());
      same("the entries left", fs.list("dir"), ["b.dat", "sub"]);
    },
  },
  {
    name: "renames a file, but not over another",
    run(fs) {
      fs.at("hello.txt").rename(fs.name("dir/moved"));
      fs.lacks("hello.txt");
      fails("renaming over a file", ["EEXIST"], () => fs.at("dir/moved").rename(fs.name("dir/a.txt")));
      fs.holds("dir/moved", HELLO);
      fs.holds("dir/a.txt", "a");
    },
  },
  {
    name: "replaces a file by renameOverwrite, and keeps one renamed to itself",
    run(fs) {
      fs.at("hello.txt").renameOverwrite(fs.name("dir/a.txt"));
      fs.lacks("hello.txt");
      fs.at("dir/a.txt").renameOverwrite(fs.name("dir/a.txt"));
      fs.holds("dir/a.txt", HELLO);
    },
  },
  {
    name: "loses nothing when a rename fails",
    run(fs) {
      const move = (from: string, to: string) => () => fs.at(from).renameOverwrite(fs.name(to));
      fails("renaming a missing file", ["ENOENT"], move("missing", "hello.txt"));
      fails("renaming into a missing folder", ["ENOENT"], move("hello.txt", "missing/a"));
      fails("renaming a file over a folder", ["EISDIR", "EPERM"], move("hello.txt", "dir"));
      fails("renaming a folder into itself", ["EINVAL", "EPERM"], move("dir", "dir/sub/inner"));
      fs.at("other").mkdir();
      fails("renaming over a folder with entries", ["ENOTEMPTY", "EEXIST", "EPERM"], move("other", "dir"));
      fs.holds("hello.txt", HELLO);
      fs.holds("dir/sub/deep.txt", "deep");
    },
  },
  {
    name: "moves a folder with all it holds, and no neighbour",
    run(fs) {
      fs.put("dirt", "neighbour");
      fs.at("dir").rename(fs.name("moved"));
      fs.holds("moved/sub/deep.txt", "deep");
      same("the moved entries", fs.list("moved"), ["a.txt", "b.dat", "sub"]);
      for (const path of ["dir", "dir/sub/deep.txt"]) fs.lacks(path);
      fs.holds("dirt", "neighbour");
    },
  },
  {
    name: "copies to a file of its own, but not over another",
    run(fs) {
      fs.at("large.bin").copy(fs.name("dir/sub/copy"));
      fs.put("large.bin", "changed", OpenMode.ReadWrite);
      sameBytes("the copy", fs.bytes("dir/sub/copy"), largeContents());
      fails("copying over a file", ["EEXIST"], () => fs.at("hello.txt").copy(fs.name("dir/sub/deep.txt")));
      fails("copying a missing file", ["ENOENT"], () => fs.at("missing").copy(fs.name("dir/sub/new")));
      fs.holds("dir/sub/deep.txt", "deep");
      same("the entries beside the copy", fs.list("dir/sub"), ["copy", "deep.txt"]);
    },
  },
  {
    name: "makes folders, with parents only when asked",
    run(fs) {
      fs.at("new").mkdir();
      same("the entries of a new folder", fs.list("new"), []);
      for (const path of ["new", "hello.txt"])
        fails(`mkdir on ${path}`, ["EEXIST"], () => fs.at(path).mkdir());
      fails("mkdir under a missing folder", ["ENOENT"], () => fs.at("a/b/c").mkdir());
      fs.at("a/b/c").mkdir({ parents: true });
      fs.at("a/b/c").mkdir({ parents: true });
      same("the entries of a parent", fs.list("a/b"), ["c"]);
    },
  },
  {
    name: "removes only empty folders, with parents only when asked",
    run(fs) {
      fails("rmdir on a folder with entries", ["ENOTEMPTY", "EEXIST"], () => fs.at("dir").rmdir());
      fails("rmdir on a file", ["ENOTDIR"], () => fs.at("hello.txt").rmdir());
      fails("rmdir on a missing folder", ["ENOENT"], () => fs.at("missing").rmdir());
      fs.at("dir/x/y/z").mkdir({ parents: true });
      fs.at("dir/x/y/z").rmdir();
      same("the entries of its parent", fs.list("dir/x/y"), []);
      fs.at("dir/x/y").rmdir({ parents: true });
      same("the entries left", fs.list("dir"), ["a.txt", "b.dat", "sub"]);
    },
  },
  {
    name: "keeps an open file usable when its name is removed",
    when: ({ writable, stableHandles }) => writable && stableHandles,
    run(fs) {
      const file = fs.open("hello.txt", OpenMode.ReadWrite);
      fs.at("hello.txt").remove();
      write(file, "J");
      same("the size and the rest", [file.size, readText(file)], [HELLO.length, HELLO.slice(1)]);
      file.close();
      fs.lacks("hello.txt");
    },
  },
  {
    name: "keeps to an open file when it is moved or replaced",
    when: ({ writable, stableHandles }) => writable && stableHandles,
    run(fs) {
      const replaced = fs.open("hello.txt");
      const moved = fs.open("dir/a.txt", OpenMode.Append);
      fs.at("dir/a.txt").renameOverwrite(fs.name("hello.txt"));
      write(moved, "b");
      same("the replaced file", [replaced.size, readText(replaced)], [HELLO.length, HELLO]);
      fs.holds("hello.txt", "ab");
    },
  },
];

/** Making, moving and removing entries. */
export const entryCases: readonly Case[] = cases.map((test) => ({
  when: ({ writable }) => writable,
  ...test,
}));
