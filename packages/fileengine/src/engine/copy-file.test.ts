import { FileEngineWrapper, MemoryFileSystem } from "@qio/fileengine";
import { expect, test } from "vitest";
import { at, failure, get, mounted, put } from "../../test/engines.ts";

function mountWrapped(memory, Wrapper) {
  mounted("plain:", memory);
  mounted("odd:", { createEngine: (location) => new Wrapper(memory.createEngine(location)) });
}

const steps = ["openData", "readData", "writeData", "setMode", "flush", "sync", "closeData", "rename"];

test.each(steps)("a copy that fails in %s leaves nothing behind", (step) => {
  class Failing extends FileEngineWrapper {
    [step]() {
      if (step === "closeData") super.closeData();
      throw this.fail("UnspecifiedError", "use", "EIO");
    }
  }
  const memory = new MemoryFileSystem();
  mountWrapped(memory, Failing);
  put("plain:/a", "text");
  const message = 'Cannot copy "odd:/a" to "odd:/b": input/output error (EIO)';
  expect(() => at("odd:/a").copy("odd:/b")).toThrow(failure({ kind: "CopyError", code: "EIO", message }));
  expect([at("plain:/").entryList(), memory.openFileCount]).toEqual([["a"], 0]);
});

test("the new name appears only once the copy is whole, even through short writes", () => {
  class Slow extends FileEngineWrapper {
    writeData(source, position) {
      expect(at("plain:/b").stat()).toBeUndefined();
      return super.writeData(source.subarray(0, 1), position);
    }
  }
  mountWrapped(new MemoryFileSystem(), Slow);
  at(put("plain:/a", "text")).copy("odd:/b");
  expect(get("plain:/b")).toBe("text");
});

test("a file that takes the name during the copy is not overwritten", () => {
  class Raced extends FileEngineWrapper {
    sync() {
      put("plain:/b", "theirs");
    }
  }
  mountWrapped(new MemoryFileSystem(), Raced);
  expect(() => at(put("plain:/a", "ours")).copy("odd:/b")).toThrow(failure({ code: "EEXIST" }));
  expect([get("plain:/b"), at("plain:/").entryList()]).toEqual(["theirs", ["a", "b"]]);
});

test("an engine that cannot rename still takes a copy", () => {
  class NoRename extends FileEngineWrapper {
    rename() {
      throw this.fail("RenameError", "rename", "ENOTSUP");
    }
  }
  mountWrapped(new MemoryFileSystem(), NoRename);
  at(put("plain:/a", "text")).copy("odd:/b");
  expect([get("plain:/b"), at("plain:/").entryList()]).toEqual(["text", ["a", "b"]]);
});
