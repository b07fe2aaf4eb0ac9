import { OpenMode } from "@qio/iodevice";
import { Extension } from "../../engine/extensions.ts";
import { fails, same, sameBytes } from "../expect.ts";
import { HELLO, largeContents, utf8 } from "../sample-files.ts";
import { type Case, readText, write } from "../subject.ts";

/** The optional abilities, each as far as the engine offers it. */
export const extensionCases: readonly Case[] = [
  {
    name: "gives lines that belong to the caller",
    run(fs) {
      fs.open("hello.txt").readLine().fill(0);
      fs.holds("hello.txt", HELLO);
    },
  },
  {
    name: "maps any range, or says that it cannot",
    run(fs) {
      const file = fs.open("large.bin");
      if (!file.supportsExtension(Extension.Map)) {
        fails("mapping without the extension", ["ENOTSUP"], () => file.map(0, 1));
        return;
      }
      const view = file.map(70_001, 5000);
      sameBytes("the view", view, largeContents().subarray(70_001, 75_001));
      file.unmap(view);
      fails("unmapping twice", ["EINVAL"], () => file.unmap(view));
      fails("mapping past the end", ["EINVAL"], () => file.map(150_000, 2));
    },
  },
  {
    name: "maps the file itself and never a copy, if it maps at all",
    when: ({ writable }) => writable,
    run(fs) {
      const file = fs.open("hello.txt", OpenMode.ReadWrite);
      if (!file.supportsExtension(Extension.Map)) {
        fails("mapping without the extension", ["ENOTSUP"], () => file.map(0, 1));
        return;
      }
      const view = file.map(0, 5);
      write(file, "J");
      sameBytes("the view after a write", view, utf8("Jello"));
      view.set(utf8("y"), 4);
      file.map(0, 5, { private: true }).fill(0);
      file.close();
      fs.holds("hello.txt", "Jelly, world");
    },
  },
  {
    name: "answers through runAsync as it does directly",
    async run(fs) {
      same("the size", (await fs.at("hello.txt").runAsync("stat"))?.size, HELLO.length);
      same("the status of a missing file", await fs.at("missing").runAsync("stat"), undefined);
      const file = fs.at("hello.txt");
      await file.runAsync("open", OpenMode.ReadOnly);
      same("the contents", readText(file), HELLO);
      await file.runAsync("close");
      same("the mode after closing", file.openMode, OpenMode.NotOpen);
    },
  },
  {
    name: "writes, syncs and replaces through runAsync",
    when: ({ writable }) => writable,
    async run(fs) {
      const file = fs.at("draft");
      await file.runAsync("open", OpenMode.NewOnly);
      for (let rest = utf8("saved"); rest.length > 0; )
        rest = rest.subarray(await file.runAsync("write", rest));
      await file.runAsync("sync");
      await file.runAsync("close");
      await file.runAsync("renameOverwrite", fs.name("hello.txt"));
      fs.holds("hello.txt", "saved");
      fs.lacks("draft");
    },
  },
];
