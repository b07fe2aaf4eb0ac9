import { codeOf } from "@qio/iodevice/support";
import { gather } from "../../async/readers.ts";
import { type AsyncCapabilities, type AsyncCase, rejects } from "../async-subject.ts";
import { same, sameBytes } from "../expect.ts";
import { HELLO, largeContents, utf8 } from "../sample-files.ts";

const when = ({ writable }: AsyncCapabilities): boolean | undefined => writable;

export const asyncWritingCases: readonly AsyncCase[] = [
  {
    name: "every change is refused",
    when: ({ writable }) => !writable,
    async run(subject) {
      const codes = ["EROFS", "ENOTSUP"];
      await rejects("replacing a file", codes, subject.put("hello.txt", "new"));
      await rejects("removing a file", codes, subject.at("hello.txt").remove());
      await rejects("making a folder", codes, subject.at("new").mkdir());
      await subject.holds("hello.txt", HELLO);
    },
  },
  {
    name: "replacing takes chunks that are reused, and leaves nothing of the old file",
    when,
    async run(subject) {
      async function* chunks(): AsyncGenerator<Uint8Array> {
        const chunk = new Uint8Array(2);
        for (const letter of utf8("abc")) yield chunk.fill(letter);
      }
      await subject.at("large.bin").replace(chunks());
      await subject.holds("large.bin", "aabbcc");
    },
  },
  {
    name: "nothing of a replacement shows before its end, or after its failure",
    when,
    async run(subject) {
      const isAsBefore = (): Promise<unknown> =>
        Promise.all([subject.holds("hello.txt", HELLO), subject.lacks("new")]);
      async function* chunks(): AsyncGenerator<Uint8Array> {
        yield largeContents();
        await isAsBefore();
        throw Object.assign(new Error("the source has failed"), { code: "EPIPE" });
      }
      for (const path of ["hello.txt", "new"]) {
        await rejects("a replacement whose source fails", ["EPIPE"], subject.at(path).replace(chunks()));
        await isAsBefore();
      }
    },
  },
  {
    name: "a signal ends a replacement",
    when,
    async run(subject) {
      const controller = new AbortController();
      async function* chunks(): AsyncGenerator<Uint8Array> {
        yield utf8("new");
        controller.abort("the reason");
      }
      const replacing = subject.at("hello.txt").replace(chunks(), { signal: controller.signal });
      same("the outcome", await replacing.then(() => "success", String), "the reason");
      await subject.holds("hello.txt", HELLO);
    },
  },
  {
    name: "a conditional replacement needs the present version",
    when,
    async run(subject) {
      const { version: ifVersion } = await subject.open("hello.txt");
      await subject.put("hello.txt", "first", { ifVersion });
      await rejects(
        "replacing an old version",
        ["ESTALE"],
        subject.put("hello.txt", "second", { ifVersion }),
      );
      await rejects(
        "making a file that exists",
        ["ESTALE"],
        subject.put("hello.txt", "third", { ifVersion: null }),
      );
      await rejects("replacing a missing file", ["ESTALE"], subject.put("new", "fourth", { ifVersion }));
      await subject.put("new", "fifth", { ifVersion: null });
      await subject.holds("hello.txt", "first");
      await subject.holds("new", "fifth");
    },
  },
  {
    name: "a file that is replaced while it is open gives its old bytes or ESTALE",
    when,
    async run(subject) {
      const reader = await subject.open("large.bin");
      await gather(reader.read(0, 10));
      await subject.put("large.bin", new Uint8Array(reader.size));
      await gather(reader.read(100_000, 100)).then(
        (bytes) => sameBytes("the later range", bytes, largeContents().subarray(100_000, 100_100)),
        (error) => same("the code", codeOf(error), "ESTALE"),
      );
    },
  },
  {
    name: "files and empty folders can be removed, and nothing else",
    when,
    async run(subject) {
      await rejects("removing a missing file", ["ENOENT"], subject.at("missing").remove());
      await rejects("removing a full folder", ["ENOTEMPTY"], subject.at("dir/sub").remove());
      for (const path of ["dir/sub/deep.txt", "dir/sub"]) {
        await subject.at(path).remove();
        await subject.lacks(path);
      }
      await subject.holds("dir/a.txt", "a");
    },
  },
  {
    name: "a folder can be made where the name is free",
    when,
    async run(subject) {
      await subject.at("new").mkdir();
      same("the type of the new folder", (await subject.at("new").info()).type, "directory");
      for (const path of ["new", "hello.txt"])
        await rejects(`making ${path}`, ["EEXIST"], subject.at(path).mkdir());
    },
  },
];
