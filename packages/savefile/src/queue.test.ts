import { File } from "@qio/file";
import { type FileEngine, FileEngineHandler, FileEngineWrapper } from "@qio/fileengine";
import { describe, expect, test } from "vitest";
import { list, memoryFolder, places, savers, textOf } from "../test/support.ts";
import { saveFile, saveFileSync } from "./index.ts";

/** A point at which a save is held up until `pass`. */
function gate() {
  const self = { arrive: () => {}, pass: () => {} };
  const reached = new Promise<void>((resolve) => (self.arrive = resolve));
  const passed = new Promise<void>((resolve) => (self.pass = resolve));
  const wait = () => {
    self.arrive();
    return passed;
  };
  async function* holding(text: string) {
    await wait();
    yield text;
  }
  return { reached, pass: self.pass, wait, holding };
}

describe.each(places)("%s", (_, makeFolder) => {
  test("calls for one file finish in the order made, however it is named and whichever fail", async () => {
    const folder = makeFolder();
    File.link("file", `${folder}/link`);
    File.link(".", `${folder}/here`);
    const names = ["file", "link", "here/file", "./file", "here/link"];
    const ended: number[] = [];
    const saves = Array.from({ length: 15 }, (_, index) => {
      const data = index % 4 === 1 ? [null as never] : `${index}`.padEnd((14 - index) * 100_000);
      return saveFile(`${folder}/${names[index % 5]}`, data).finally(() => ended.push(index));
    });
    await Promise.allSettled(saves);
    expect(ended).toEqual([...saves.keys()]);
    expect([textOf(`${folder}/file`), list(folder)]).toEqual(["14", ["file", "here", "link"]]);
  });

  test("a slow save holds up no other file", async () => {
    const folder = makeFolder();
    const { holding, pass } = gate();
    const slow = saveFile(`${folder}/slow`, holding("slow"));
    await saveFile(`${folder}/quick`, "quick");
    expect(textOf(`${folder}/slow`)).toBeUndefined();
    pass();
    await slow;
  });

  test.each(savers.slice(1))("a later %s wins over the async saves before it", async (_, save) => {
    const folder = makeFolder();
    const path = `${folder}/file`;
    const { holding, reached, pass } = gate();
    const earlier = [saveFile(path, holding("running")), saveFile(path, "waiting")];
    await reached;
    await save(path, "later");
    pass();
    await Promise.all(earlier);
    expect([textOf(path), list(folder)]).toEqual(["later", ["file"]]);
  });

  test("a blocking save wins even over a rename that is already in the background", async () => {
    const folder = makeFolder();
    const { wait, reached, pass } = gate();
    class SlowRename extends FileEngineWrapper {
      override runAsync: FileEngine["runAsync"] = async (operation, ...args) => {
        if (operation === "renameOverwrite") await wait();
        return super.runAsync(operation, ...args);
      };
    }
    using _ = new (class extends FileEngineHandler {
      create = (name: string, next: (name: string) => FileEngine) => new SlowRename(next(name));
    })().register();
    const earlier = saveFile(`${folder}/file`, "earlier");
    await reached;
    saveFileSync(`${folder}/file`, "later");
    pass();
    await earlier;
    expect([textOf(`${folder}/file`), list(folder)]).toEqual(["later", ["file"]]);
  });
});

test("a blocking save that fails takes nothing from an earlier one", async () => {
  const path = `${memoryFolder()}/file`;
  const earlier = saveFile(path, "earlier");
  expect(() => saveFileSync(path, [null as never])).toThrow(TypeError);
  await earlier;
  expect(textOf(path)).toBe("earlier");
});

test("an aborted save leaves the queue at once, and lets no later one past", async () => {
  const path = `${memoryFolder()}/file`;
  const { holding, pass } = gate();
  const controller = new AbortController();
  const first = saveFile(path, holding("first"));
  const second = saveFile(path, "second", { signal: controller.signal });
  const third = saveFile(path, "third");
  controller.abort("stop");
  await expect(second).rejects.toBe("stop");
  pass();
  await Promise.all([first, third]);
  expect(textOf(path)).toBe("third");
});
