import { gather } from "../../async/readers.ts";
import { type AsyncCase, rejects } from "../async-subject.ts";
import { same, sameBytes } from "../expect.ts";
import { HELLO, largeContents, ODD_NAME, ROOT_NAMES, sampleFiles } from "../sample-files.ts";

export const asyncReadingCases: readonly AsyncCase[] = [
  {
    name: "looking up tells files, folders and missing names apart",
    async run(subject) {
      const paths = ["hello.txt", "empty", "", "dir", "dir/sub", "missing", "di", "hello.txt/below"];
      const infos = await Promise.all(paths.map((path) => subject.at(path).info()));
      const types = infos.map(({ type }) => type ?? "none").join();
      same(`the types of ${paths}`, types, "file,file,directory,directory,directory,none,none,none");
      same("the sizes of hello.txt and empty", [infos[0].size, infos[1].size], [HELLO.length, 0]);
    },
  },
  {
    name: "every file reads back whole",
    async run(subject) {
      for (const [path, bytes] of Object.entries(sampleFiles()))
        sameBytes(path, await subject.bytes(path), bytes);
    },
  },
  {
    name: "ranges can be read in any order, and several at once",
    async run(subject) {
      const whole = largeContents();
      const reader = await subject.open("large.bin");
      const check = async ([position, length]: number[]): Promise<void> => {
        const bytes = await gather(reader.read(position, length));
        sameBytes(`${length} bytes at ${position}`, bytes, whole.subarray(position, position + length));
      };
      const ranges = [
        [whole.length - 1, 1],
        [0, 1],
        [65_535, 2],
        [70_000, 80_000],
        [1, 100_000],
      ];
      for (const range of ranges) await check(range);
      await Promise.all(ranges.map(check));
    },
  },
  {
    name: "a chunk is the caller's own, and a read may be left early",
    async run(subject) {
      const reader = await subject.open("large.bin");
      for (const length of [10, reader.size]) {
        for await (const chunk of reader.read(0, length)) {
          chunk.fill(0);
          break;
        }
        const again = await gather(reader.read(0, length));
        sameBytes("the same range again", again, largeContents().subarray(0, length));
      }
    },
  },
  {
    name: "only a file that exists can be opened",
    async run(subject) {
      await rejects("opening a missing file", ["ENOENT"], subject.open("missing"));
      await rejects("opening below a file", ["ENOENT", "ENOTDIR"], subject.open("hello.txt/below"));
      await rejects("opening a folder", ["EISDIR"], subject.open("dir"));
    },
  },
  {
    name: "a signal ends the reads of a file that was opened with it",
    async run(subject) {
      const controller = new AbortController();
      const reader = await subject.open("large.bin", { signal: controller.signal });
      const outcome = gather(reader.read(0, reader.size)).then(() => "success", String);
      controller.abort("the reason");
      same("the outcome", await outcome, "the reason");
    },
  },
  {
    name: "a listing gives each entry once, with its type and size",
    when: ({ listable = true }) => listable,
    async run(subject) {
      same("the entries of dir", await subject.list("dir"), ["a.txt 1", "b.dat 1", "sub/"]);
      const root = await subject.list("");
      same("the count of the root's entries", root.length, ROOT_NAMES.length);
      same("whether the odd name is listed", root.includes(`${ODD_NAME} 3`), true);
      await rejects("listing a missing folder", ["ENOENT"], subject.list("missing"));
      await rejects("listing a file", ["ENOTDIR"], subject.list("hello.txt"));
    },
  },
  {
    name: "listing is refused",
    when: ({ listable = true }) => !listable,
    run: (subject) => rejects("listing", ["ENOTSUP"], subject.list("dir")),
  },
];
