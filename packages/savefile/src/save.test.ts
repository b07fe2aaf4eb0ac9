import { createReadStream, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { File } from "@qio/file";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { spyOn } from "../test/spy.ts";
import { diskFolder, list, memoryFolder, put, textOf } from "../test/support.ts";
import { type SaveChunk, saveFile, saveFileSync } from "./index.ts";

const MiB = 1 << 20;
const counting = Uint8Array.from({ length: 8 }, (_, index) => index);

type Save = (path: string, data: SaveChunk | Iterable<SaveChunk>) => Promise<void>;

async function* slowly(data: SaveChunk | Iterable<SaveChunk>) {
  const isOne = typeof data === "string" || "byteLength" in data;
  yield* isOne ? [data] : data;
}

const forms: [string, Save][] = [
  ["saveFileSync", async (path, data) => saveFileSync(path, data, { sync: false })],
  ["saveFile", (path, data) => saveFile(path, data, { sync: false })],
  ["saveFile of an async iterable", (path, data) => saveFile(path, slowly(data), { sync: false })],
];

describe.each(forms)("%s", (_, save) => {
  test.each<[string, SaveChunk | SaveChunk[], string]>([
    ["nothing", "", ""],
    ["no chunks", [], ""],
    ["text", "\ufeffé😀", "efbbbfc3a9f09f9880"],
    ["a Uint16Array", new Uint16Array(counting.buffer, 2, 2), "02030405"],
    ["a DataView", new DataView(counting.buffer, 1, 3), "010203"],
    ["a view at an offset", counting.subarray(6), "0607"],
    ["a pooled Buffer", Buffer.from("ab"), "6162"],
    ["an ArrayBuffer", counting.buffer, "0001020304050607"],
    ["bytes of another realm", runInNewContext("[Uint8Array.of(1), new ArrayBuffer(1)]"), "0100"],
    ["mixed chunks", ["a", counting.subarray(1, 2), "", "b"], "610162"],
    ["a character split between chunks", ["a\ud83d", "", "\ude00"], "61f09f9880"],
    ["half a character", ["\ud83d", counting.subarray(1, 2), "\ud83d"], "efbfbd01efbfbd"],
  ])("saves %s", async (_, data, hex) => {
    const path = `${diskFolder()}/file`;
    await save(path, data);
    expect(readFileSync(path, "hex")).toBe(hex);
  });

  test("the bytes never depend on where chunks and batches end", async () => {
    const path = `${diskFolder()}/file`;
    const size = fc.oneof(fc.nat(9), fc.integer({ min: MiB - 5, max: MiB + 5 }));
    const chunk = fc.oneof(
      size.map((length) => Buffer.alloc(length, "0123456")),
      size.map((length) => `${"a".repeat(length)}é😀€`),
    );
    const property = fc.asyncProperty(fc.array(chunk, { maxLength: 4 }), async (chunks) => {
      await save(path, chunks);
      expect(readFileSync(path).equals(Buffer.concat(chunks.map((part) => Buffer.from(part))))).toBe(true);
    });
    await fc.assert(property, { seed: 6, numRuns: 15 });
  });

  test("an iterable may reuse its buffer, and small chunks share a write", async () => {
    const folder = memoryFolder();
    const spy = spyOn(folder, () => {});
    function* digits() {
      const reused = new Uint8Array(1);
      for (let index = 0; index < 1000; index++) yield reused.fill(0x30 + (index % 10));
    }
    await save(`${folder}/file`, digits());
    expect([spy.count("write"), textOf(`${folder}/file`)]).toEqual([1, "0123456789".repeat(100)]);
  });

  test("what an iterable throws is passed on, and nothing changes", async () => {
    const folder = memoryFolder();
    const problem = new Error("no more data");
    function* failing() {
      yield new Uint8Array(2 * MiB);
      throw problem;
    }
    await expect(save(put(`${folder}/file`, "old"), failing())).rejects.toBe(problem);
    expect([textOf(`${folder}/file`), list(folder)]).toEqual(["old", ["file"]]);
  });

  test("a chunk of the wrong type is refused", async () => {
    const folder = memoryFolder();
    const refused = save(`${folder}/file`, ["a", 1] as never);
    await expect(refused).rejects.toThrow("each chunk must be a string or bytes, but got Number");
    expect(list(folder)).toEqual([]);
  });
});

test.each([undefined, null, 7, {}, Promise.resolve("a")])("%o is not data", async (data) => {
  const path = put(`${memoryFolder()}/file`, "old");
  expect(() => saveFileSync(path, data as never)).toThrow(TypeError);
  await expect(saveFile(path, data as never)).rejects.toThrow(TypeError);
  expect(textOf(path)).toBe("old");
});

describe("saveFile", () => {
  test("saves what the buffers held at the call", async () => {
    const folder = diskFolder();
    const bytes = Buffer.from("one");
    const chunks = [bytes, "two"];
    const saves = [saveFile(`${folder}/a`, bytes), saveFile(`${folder}/b`, chunks)];
    bytes.fill("x");
    chunks.pop();
    await Promise.all(saves);
    expect([textOf(`${folder}/a`), textOf(`${folder}/b`)]).toEqual(["one", "onetwo"]);
  });

  test.each(["before", "while"])(
    "fails if a buffer too large to copy is taken away %s it is read",
    async (when) => {
      const folder = memoryFolder();
      const buffer = new ArrayBuffer(33 * MiB);
      const takeAway = () => void (buffer.byteLength > 0 && structuredClone(buffer, { transfer: [buffer] }));
      spyOn(folder, ({ operation }) =>
        operation === (when === "before" ? "open" : "write") ? takeAway() : undefined,
      );
      await expect(saveFile(`${folder}/file`, buffer)).rejects.toThrow(TypeError);
      expect(list(folder)).toEqual([]);
    },
  );

  test("takes Node and web streams, and reports one that fails before it is read", async () => {
    const folder = diskFolder();
    await saveFile(`${folder}/a`, new Blob(["text"]).stream());
    await saveFile(`${folder}/b`, createReadStream(`${folder}/a`));
    await expect(saveFile(`${folder}/b`, createReadStream(`${folder}/missing`))).rejects.toThrow("ENOENT");
    expect([textOf(`${folder}/b`), list(folder)]).toEqual(["text", ["a", "b"]]);
  });

  test.each(["lstat", "open", "write", "flush", "sync", "close"])(
    "an abort at %s changes nothing",
    async (step) => {
      const folder = memoryFolder();
      const path = put(`${folder}/file`, "old");
      const controller = new AbortController();
      const spy = spyOn(folder, ({ operation }) =>
        operation === step ? controller.abort("stop") : undefined,
      );
      await expect(saveFile(path, "new", { signal: controller.signal })).rejects.toBe("stop");
      expect([spy.open.size, textOf(path), list(folder)]).toEqual([0, "old", ["file"]]);
    },
  );

  test("an abort during the rename comes too late", async () => {
    const folder = memoryFolder();
    const controller = new AbortController();
    spyOn(folder, ({ operation }) => (operation === "rename" ? controller.abort() : undefined));
    await saveFile(`${folder}/file`, "new", { signal: controller.signal });
    expect(textOf(`${folder}/file`)).toBe("new");
  });

  test("an abort ends a save whose source hangs, and tells the source", async () => {
    const folder = memoryFolder();
    const controller = new AbortController();
    let isReturned = false;
    const source = {
      [Symbol.asyncIterator]: () => source,
      next: () => new Promise<never>(() => setTimeout(() => controller.abort())),
      return: () => new Promise<never>(() => (isReturned = true)),
    };
    const aborted = saveFile(`${folder}/file`, source, { signal: controller.signal });
    await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
    expect([isReturned, list(folder)]).toEqual([true, []]);
  });

  test("an aborted signal touches nothing", async () => {
    const folder = memoryFolder();
    await expect(saveFile(`${folder}/file`, "new", { signal: AbortSignal.abort("stop") })).rejects.toBe(
      "stop",
    );
    expect(File.exists(`${folder}/file`)).toBe(false);
  });
});
