import { FileEngineHandler, FileEngineWrapper, MemoryFileSystem } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { expect, test, vi } from "vitest";
import { at, bytes, diskFolder, failure, get, mounted, put } from "../../test/engines.ts";

class FullDisk extends FileEngineWrapper {
  writeData() {
    throw this.fail("WriteError", "write to", "ENOSPC");
  }
}

test("a wrapped file system fails where told, and otherwise works", () => {
  const memory = new MemoryFileSystem();
  put(`${mounted("plain:", memory)}/a`, "text");
  mounted("full:", { createEngine: (location) => new FullDisk(memory.createEngine(location)) });
  expect(() => put("full:/b", "x")).toThrow(
    failure({ kind: "ResourceError", code: "ENOSPC", path: "full:/b" }),
  );
  at("full:/a").rename("full:/c");
  expect([get("full:/c"), at("full:/").entryList()]).toEqual(["text", ["b", "c"]]);
  expect(memory.openFileCount).toBe(0);
});

test("a handler wraps the local engine through next, and runAsync does not go round an override", async () => {
  class Handler extends FileEngineHandler {
    create(name, next) {
      return new FullDisk(next(name));
    }
  }
  using _ = new Handler().register();
  using engine = at(`${diskFolder()}/a`);
  await engine.runAsync("open", OpenMode.NewOnly);
  expect([engine.isLocal, engine.handle > 2]).toEqual([true, true]);
  await expect(engine.runAsync("write", bytes("x"))).rejects.toMatchObject({ code: "ENOSPC" });
});

test("what is not overridden keeps the inner engine's way of not blocking", async () => {
  const inner = at(`${diskFolder()}/a`);
  const runAsync = vi.spyOn(inner, "runAsync");
  const engine = new FileEngineWrapper(inner);
  await engine.runAsync("open", OpenMode.WriteOnly);
  await engine.runAsync("write", bytes("abc"));
  expect(engine.pos).toBe(3);
  await engine.runAsync("sync");
  await engine.runAsync("close");
  expect(runAsync.mock.calls.map(([operation]) => operation)).toEqual(["open", "write", "sync", "close"]);
  expect([engine.openMode, get(inner.name)]).toEqual([OpenMode.NotOpen, "abc"]);
});
