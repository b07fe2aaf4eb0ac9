import { OpenMode } from "@qio/iodevice";
import { fails, same } from "../expect.ts";
import { HELLO, utf8 } from "../sample-files.ts";
import { type Case, readText, write } from "../subject.ts";

const { Append, ExistingOnly, NewOnly, ReadWrite, Truncate, WriteOnly } = OpenMode;

const cases: readonly Case[] = [
  {
    name: "makes a missing file in each writing mode",
    run(fs) {
      for (const [name, mode] of Object.entries({ WriteOnly, ReadWrite, Append, NewOnly })) {
        fs.open(name, mode).close();
        fs.holds(name, "");
      }
    },
  },
  {
    name: "truncates for WriteOnly alone and for Truncate, and not otherwise",
    run(fs) {
      fs.put("hello.txt", "J", ReadWrite);
      fs.holds("hello.txt", "Jello, world");
      fs.put("hello.txt", "long", ReadWrite | Truncate);
      fs.holds("hello.txt", "long");
      fs.put("hello.txt", "x", WriteOnly);
      fs.holds("hello.txt", "x");
    },
  },
  {
    name: "keeps to NewOnly and ExistingOnly",
    run(fs) {
      fails("NewOnly on a file", ["EEXIST"], () => fs.open("hello.txt", NewOnly));
      fails("NewOnly on a folder", ["EEXIST"], () => fs.open("dir", NewOnly));
      fs.holds("hello.txt", HELLO);
      fails("ExistingOnly on a missing file", ["ENOENT"], () => fs.open("new", WriteOnly | ExistingOnly));
      fs.lacks("new");
      fs.put("hello.txt", "x", WriteOnly | ExistingOnly);
      fs.holds("hello.txt", "x");
    },
  },
  {
    name: "makes no file under a missing folder or a file, or over a folder",
    run(fs) {
      fails("creating under a missing folder", ["ENOENT"], () => fs.open("missing/a", WriteOnly));
      fs.lacks("missing");
      fails("creating under a file", ["ENOTDIR", "ENOENT"], () => fs.open("hello.txt/a", WriteOnly));
      fails("writing to a folder", ["EISDIR"], () => fs.open("dir", WriteOnly));
    },
  },
  {
    name: "appends at the end, after a seek or another writer",
    run(fs) {
      const file = fs.open("hello.txt", Append);
      same("pos on opening", file.pos, HELLO.length);
      file.seek(0);
      write(file, "1");
      fs.put("hello.txt", "2", Append);
      write(file, "3");
      fs.holds("hello.txt", `${HELLO}123`);
    },
  },
  {
    name: "overwrites in place, and reads back what it wrote",
    run(fs) {
      const file = fs.open("hello.txt", ReadWrite);
      file.seek(7);
      write(file, "W");
      same("what follows the write", readText(file, 2), "or");
      write(file, "ms too");
      same("pos and size", [file.pos, file.size], [16, 16]);
      file.seek(0);
      same("the contents", readText(file), "Hello, Worms too");
    },
  },
  {
    name: "fills a gap with zeros, but not for a seek alone",
    run(fs) {
      const file = fs.open("hello.txt", ReadWrite | Truncate);
      file.seek(3);
      same("the size after seeking", file.size, 0);
      write(file, "x");
      fs.holds("hello.txt", "\0\0\0x");
    },
  },
  {
    name: "writes a view's own bytes, and neither changes nor keeps them",
    run(fs) {
      const buffer = utf8("..data..");
      const file = fs.open("new", WriteOnly);
      const count = file.write(buffer.subarray(2, 6));
      same("the buffer", new TextDecoder().decode(buffer), "..data..");
      buffer.fill(0);
      file.close();
      fs.holds("new", "data".slice(0, count));
    },
  },
  {
    name: "shows flushed data to a reader that is already open",
    run(fs) {
      const reader = fs.open("empty");
      same("the first read", readText(reader), "");
      const writer = fs.open("empty", Append);
      write(writer, "news");
      writer.sync();
      same("the size and the second read", [reader.size, readText(reader)], [4, "news"]);
    },
  },
  {
    name: "resizes, open or closed, and grows with zeros",
    run(fs) {
      const file = fs.open("hello.txt", ReadWrite);
      file.setSize(2);
      file.setSize(5);
      file.close();
      fs.holds("hello.txt", "He\0\0\0");
      fs.at("hello.txt").setSize(1);
      fs.holds("hello.txt", "H");
      fails("resizing a missing file", ["ENOENT"], () => fs.at("missing").setSize(1));
      fs.lacks("missing");
    },
  },
];

/** Making and changing the contents of files. */
export const writingCases: readonly Case[] = cases.map((test) => ({
  ...test,
  when: ({ writable }) => writable,
}));
