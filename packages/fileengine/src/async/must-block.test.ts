import { FileEngine, FileFlag, FileInfo, mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, onTestFinished, test } from "vitest";

const uses = {
  stat: [
    (engine) => engine.fileFlags(FileFlag.ExistsFlag),
    (engine) => new FileInfo(engine.name).exists,
    (engine) => engine.open(OpenMode.ReadOnly),
    (engine) => engine.size,
    (engine) => engine.entryList(),
  ],
  openData: [(engine) => engine.open(OpenMode.ReadOnly)],
  readData: [(engine) => engine.open(OpenMode.ReadOnly) ?? engine.read(new Uint8Array(1))],
};

function engineWith(method: string, body: () => unknown): FileEngine {
  class Mistaken extends FileEngine {
    stat() {
      return { type: "file", size: 1, mode: 0o444 } as const;
    }
    readData() {
      return 0;
    }
  }
  Mistaken.prototype[method] = body;
  onTestFinished(mount("wrong:", { createEngine: (location) => new Mistaken(location) }).unregister);
  return FileEngine.create("wrong:/a");
}

const refused = /^Cannot use "wrong:\/a": .* a promise, but must block.*AsyncFileSystem/;

test.each(Object.entries(uses))("a promise from %s is an error, even one that rejects", (method, calls) => {
  for (const body of [async () => undefined, () => Promise.reject(new Error("late"))]) {
    for (const call of calls) expect(() => call(engineWith(method, body))).toThrow(refused);
  }
});

test("an async remove fails when it is called, and the engine's other methods work", () => {
  const engine = engineWith("remove", async () => {});
  expect(engine.size).toBe(1);
  expect(() => engine.remove()).toThrow(refused);
});

test("a promise of an engine is an error", () => {
  using _ = mount("wrong:", { createEngine: async () => ({}) } as never);
  expect(() => FileEngine.create("wrong:/a")).toThrow(refused);
});
