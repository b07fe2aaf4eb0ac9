import { BlobFileSystem, BrowserFileSystem } from "../src/browser/index.ts";
import { checkAsyncFileSystem } from "../src/testing/index.ts";

async function newFolder(): Promise<FileSystemDirectoryHandle> {
  const root = await navigator.storage.getDirectory();
  return root.getDirectoryHandle(crypto.randomUUID(), { create: true });
}

export default async function contract() {
  await checkAsyncFileSystem({
    writable: true,
    create: async () => new BrowserFileSystem(await newFolder()),
  });
  await checkAsyncFileSystem({
    create: (files) =>
      new BlobFileSystem(Object.entries(files).map(([path, bytes]) => new File([bytes], path))),
  });
  return "passed";
}
