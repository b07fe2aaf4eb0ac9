import { AsyncFileSystem, mount } from "@qio/fileengine";
import { SaveError, saveFile, saveFileSync, updateFile } from "@qio/savefile";
import { expect, onTestFinished, test, vi } from "vitest";

const failing = (code: string, more = {}) => Object.assign(new Error("the store says no"), { code }, more);
const increment = (bytes) => String(Number(bytes && Buffer.from(bytes).toString()) + 1);

/** Holds one text, which is its own version. */
class Store extends AsyncFileSystem {
  text: string | null = null;
  stat = async () => undefined;

  async open() {
    if (this.text === null) throw failing("ENOENT");
    const bytes = Buffer.from(this.text);
    return {
      size: bytes.length,
      version: this.text,
      async *read() {
        yield bytes;
      },
    };
  }

  override async replace(_path, data, { ifVersion }) {
    const chunks = [];
    for await (const chunk of data) chunks.push(chunk.slice());
    if (ifVersion !== undefined && ifVersion !== this.text) throw failing("ESTALE");
    this.text = Buffer.concat(chunks).toString();
  }
}

function mounted(overrides = {}): Store {
  const store = Object.assign(new Store(), overrides);
  onTestFinished(mount("store:", store).unregister);
  return store;
}

test("a save takes every kind of data, and saves finish in the order called", async () => {
  const store = mounted();
  async function* slow() {
    await new Promise(setImmediate);
    yield "first";
  }
  await Promise.all([
    saveFile("store:/a", slow()),
    saveFile("store:/./a", ["\ud83d", "\ude00", Uint8Array.of(33)]),
  ]);
  expect(store.text).toBe("😀!");
  await saveFile("store:/a", "");
  expect(store.text).toBe("");
});

test("what the data or the change throws is passed on, even if it looks like a conflict", async () => {
  const store = mounted({ text: "old" });
  const error = failing("ESTALE");
  function* data() {
    yield "new";
    throw error;
  }
  await expect(saveFile("store:/a", data())).rejects.toBe(error);
  await expect(updateFile("store:/a", data)).rejects.toBe(error);
  await expect(updateFile("store:/a", () => Promise.reject(error))).rejects.toBe(error);
  expect(store.text).toBe("old");
});

test.each([
  [{ replace: () => Promise.reject(failing("ENOSPC")) }, { code: "ENOSPC", outcome: "unchanged" }],
  [
    { replace: () => Promise.reject(failing("EIO", { isInDoubt: true })) },
    { code: "EIO", outcome: "unknown" },
  ],
  [{ replace: AsyncFileSystem.prototype.replace }, { code: "EROFS", outcome: "unchanged" }],
  [{ withLock: () => Promise.reject(failing("EACCES")) }, { code: "EACCES", outcome: "unchanged" }],
])("a failure of the file system is a SaveError: %#", async (overrides, expected) => {
  mounted(overrides);
  for (const save of [() => saveFile("store:/a", "x"), () => updateFile("store:/a", () => "x")]) {
    const error = await save().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SaveError);
    expect(error).toMatchObject({ ...expected, path: "store:/a" });
  }
});

test("the name of a folder is refused, and so is a blocking save", async () => {
  mounted();
  await expect(saveFile("store:/a/", "x")).rejects.toMatchObject({ code: "EISDIR" });
  expect(() => saveFileSync("store:/a", "x")).toThrow(/is async.*saveFile/);
});

test("an update that another writer gets ahead of starts again from the new contents", async () => {
  const store = mounted();
  const seen = [];
  await updateFile("store:/a", (bytes) => {
    seen.push(store.text);
    if (seen.length < 3) store.text = `${seen.length}0`;
    return increment(bytes);
  });
  expect([seen, store.text]).toEqual([[null, "10", "20"], "21"]);
  await updateFile("store:/a", () => undefined);
  expect(store.text).toBe("21");
});

test.each([
  [{}, "ESTALE"],
  [{ timeout: 200 }, "ETIMEDOUT"],
])("an update that always loses gives up: %j", async (options, code) => {
  const store = mounted();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const outcome = updateFile(
    "store:/a",
    () => {
      store.text += "!";
      return "mine";
    },
    options,
  ).catch((error) => error);
  await vi.runAllTimersAsync();
  expect(await outcome).toMatchObject({ code, outcome: "unchanged" });
});

test("a signal ends an update whose change hangs", async () => {
  mounted();
  const controller = new AbortController();
  const change = () => new Promise<string>(() => controller.abort("enough"));
  await expect(updateFile("store:/a", change, { signal: controller.signal })).rejects.toBe("enough");
});
