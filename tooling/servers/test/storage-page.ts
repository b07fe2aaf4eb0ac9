// What the tests of the browser's file systems do in a page or a worker. Each step is called by its name.
import { AsyncDir, AsyncFile } from "@qio/file";
import { mount } from "@qio/fileengine";
import { BlobFileSystem, BrowserFileSystem } from "@qio/fileengine/browser";
import { HttpFileSystem } from "@qio/fileengine/http";
import { checkAsyncFileSystem } from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { OpenMode } from "@qio/iodevice";
import { saveFile, updateFile } from "@qio/savefile";

const storage = new BrowserFileSystem();
mount("opfs:", storage);

const codeOf = (work: Promise<unknown>) =>
  work.then(
    () => "success",
    (error) => error.code ?? String(error),
  );
const textOf = (bytes: Uint8Array | null) => new TextDecoder().decode(bytes ?? undefined);
const read = async (path: string) => textOf(await (await AsyncFile.open(path)).readAll());
const folder = async (name: string) =>
  (await navigator.storage.getDirectory()).getDirectoryHandle(name, { create: true });

async function lengthOf(path: string): Promise<number> {
  let length = 0;
  for await (const chunk of await AsyncFile.open(path)) length += chunk.length;
  return length;
}

const steps = {
  read: (path: string) => read(path).catch((error) => error.code),
  list: () => new AsyncDir("opfs:/").entryList(),
  save: (path: string, text: string, times = 1) => codeOf(saveFile(path, text.repeat(times))),

  /** The drafts that lie in the root, which a listing hides. */
  drafts: async () =>
    (await Array.fromAsync((await navigator.storage.getDirectory()).keys())).filter((name) =>
      name.startsWith("."),
    ),

  async contract() {
    await checkAsyncFileSystem({
      writable: true,
      create: async () => new BrowserFileSystem(await folder(crypto.randomUUID())),
    });
    await checkAsyncFileSystem({
      create: (files) =>
        new BlobFileSystem(Object.entries(files).map(([path, bytes]) => new File([bytes], path))),
    });
    return "passed";
  },

  /** Starts a save that never ends, and returns once some of it has been written. */
  startSaving: (path: string) =>
    new Promise<void>((resolve) => {
      async function* data() {
        yield new Uint8Array(2 ** 21);
        await new Promise(() => resolve());
      }
      saveFile(path, data());
    }),

  /** Adds to a counter, through a mount of the root or of the counter's own folder. */
  async count(times: number, isFromRoot: boolean) {
    mount("own:", new BrowserFileSystem(await folder("shared")));
    for (let round = 0; round < times; round++) {
      await updateFile(isFromRoot ? "opfs:/shared/count" : "own:/count", async (bytes) => {
        await new Promise((resolve) => setTimeout(resolve));
        return String(Number(textOf(bytes)) + 1);
      });
    }
  },

  waitForLock: (path: string) => codeOf(updateFile(path, () => "late", { timeout: 100 })),

  async useDevice(path: string) {
    using device = await storage.openDevice(path, OpenMode.ReadWrite);
    const old = textOf(device.readAll());
    device.write(", world");
    device.seek(0);
    device.write("J");
    return [old, await codeOf(storage.openDevice(path, OpenMode.ReadWrite))];
  },

  fillDevice: (path: string, size: number) =>
    codeOf(
      storage.openDevice(path, OpenMode.WriteOnly).then((opened) => {
        using device = opened;
        device.write(new Uint8Array(size));
        device.flush();
      }),
    ),

  async readRemoteZip(url: string, headers = {}) {
    mount("web:", new HttpFileSystem(url, { headers }));
    mount("zip:", await ZipFileSystem.open(await AsyncFile.open("web:/")));
    return [await read("zip:/small"), await lengthOf("zip:/large")];
  },
};

export default (step: string, ...args: unknown[]) => steps[step](...args);
