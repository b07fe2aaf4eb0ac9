import { OpenMode } from "@qio/iodevice";
import { fails, same, sameBytes } from "../expect.ts";
import { HELLO, LINES, largeContents, ROOT_NAMES, sampleFiles, utf8 } from "../sample-files.ts";
import { type Case, read, readText } from "../subject.ts";

/** Opening and reading files. */
export const readingCases: readonly Case[] = [
  {
    name: "reads each file whole",
    run(fs) {
      for (const [path, bytes] of Object.entries(sampleFiles())) sameBytes(path, fs.bytes(path), bytes);
    },
  },
  {
    name: "reads a byte at a time, then gives 0 at the end",
    run(fs) {
      const file = fs.open("hello.txt");
      for (const [index, letter] of [...HELLO].entries()) {
        same("pos and atEnd", [file.pos, file.atEnd], [index, false]);
        same(`byte ${index}`, readText(file, 1), letter);
      }
      same("the counts at the end", [file.read(new Uint8Array(4)), file.read(new Uint8Array(4))], [0, 0]);
      same("pos and atEnd at the end", [file.pos, file.atEnd], [HELLO.length, true]);
    },
  },
  {
    name: "reads into a view, and touches nothing round it",
    run(fs) {
      const buffer = utf8("..........");
      const count = fs.open("hello.txt").read(buffer.subarray(3, 7));
      same("whether anything was read", count > 0, true);
      same("the buffer", new TextDecoder().decode(buffer), `...${HELLO.slice(0, count)}`.padEnd(10, "."));
    },
  },
  {
    name: "seeks forwards, backwards and past the end",
    run(fs) {
      const file = fs.open("large.bin");
      const bytes = largeContents();
      for (const pos of [70_000, 3, 149_990, 65_535, 0, 150_001, 150_002, 2 ** 32 + 5]) {
        file.seek(pos);
        sameBytes(`the bytes at ${pos}`, read(file, 300), bytes.subarray(pos, pos + 300));
      }
      same("the size after seeking", file.size, bytes.length);
    },
  },
  {
    name: "reads lines",
    run(fs) {
      const file = fs.open("lines.txt");
      for (const line of [...LINES, ""])
        sameBytes(`the line ${JSON.stringify(line)}`, file.readLine(), utf8(line));
      file.seek(0);
      sameBytes("a line cut at 2 bytes", file.readLine(2), utf8("on"));
      same("what follows it", readText(file, 2), "e\n");
    },
  },
  {
    name: "keeps the positions of two readers apart, and starts afresh on reopening",
    run(fs) {
      const [first, second] = [fs.open("hello.txt"), fs.open("hello.txt")];
      same("the reads", [readText(first, 5), readText(second, 2), readText(first, 2)], ["Hello", "He", ", "]);
      first.close();
      first.close();
      same("a read after the other has closed", readText(second), HELLO.slice(2));
      first.open(OpenMode.ReadOnly);
      same("a read after reopening", readText(first), HELLO);
    },
  },
  {
    name: "refuses to open a missing file or a folder, and records why",
    run(fs) {
      const file = fs.at("missing");
      const error = fails("opening a missing file", ["ENOENT"], () => file.open(OpenMode.ReadOnly));
      same("the error's kind and path", [error.kind, error.path], ["OpenError", fs.name("missing")]);
      same("error and errorString", [file.error, file.errorString], ["OpenError", error.message]);
      same("the mode after the failure", file.openMode, OpenMode.NotOpen);
      fs.lacks("missing");
      fails("opening a folder", ["EISDIR"], () => fs.open("dir"));
      fails("opening below a file", ["ENOTDIR", "ENOENT"], () => fs.open("hello.txt/a"));
    },
  },
  {
    name: "refuses what the mode does not allow",
    run(fs) {
      fails("reading a closed file", ["EBADF"], () => read(fs.at("hello.txt")));
      fails("writing to a file open for reading", ["EBADF"], () => fs.open("hello.txt").write(utf8("x")));
      fails("resizing a file open for reading", ["EBADF"], () => fs.open("hello.txt").setSize(0));
      fs.holds("hello.txt", HELLO);
    },
  },
  {
    name: "refuses every change, being read-only",
    when: ({ writable }) => !writable,
    run(fs) {
      const changes = {
        "opening for writing": () => fs.open("hello.txt", OpenMode.WriteOnly),
        "opening for both": () => fs.open("hello.txt", OpenMode.ReadWrite),
        appending: () => fs.open("hello.txt", OpenMode.Append),
        creating: () => fs.open("new", OpenMode.NewOnly),
        resizing: () => fs.at("hello.txt").setSize(0),
        removing: () => fs.at("hello.txt").remove(),
        renaming: () => fs.at("hello.txt").rename(fs.name("new")),
        copying: () => fs.at("hello.txt").copy(fs.name("new")),
        linking: () => fs.at("new").makeLink("hello.txt"),
        "making a folder": () => fs.at("new").mkdir(),
        "removing a folder": () => fs.at("dir").rmdir(),
      };
      for (const [what, change] of Object.entries(changes))
        fails(what, ["EROFS", "ENOTSUP", "EACCES"], change);
      fs.holds("hello.txt", HELLO);
      same("the root's entries", fs.list(""), [...ROOT_NAMES].sort());
    },
  },
];
