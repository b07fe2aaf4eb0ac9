import { AsyncFile, type AsyncFileOptions } from "@qio/file";
import { type FileSystem, mount } from "@qio/fileengine";
import { serve } from "@qio/servers";
import { expect, onTestFinished } from "vitest";

/** Bytes in which every four state their own place, so that a range from the wrong place shows. */
export function numbered(size: number): Buffer {
  return Buffer.from(Uint32Array.from({ length: Math.ceil(size / 4) }, (_, index) => index).buffer, 0, size);
}

/** Compares without printing megabytes. */
export function expectBytes(actual: Uint8Array, expected: Uint8Array): void {
  expect([actual.length, Buffer.compare(actual, expected)]).toEqual([expected.length, 0]);
}

/** Disposes of `resource` when the test ends. */
export function forTest<T extends AsyncDisposable>(resource: T): T {
  onTestFinished(() => resource[Symbol.asyncDispose]());
  return resource;
}

/** A server that lasts as long as the test. */
export async function served(answer: Parameters<typeof serve>[0]) {
  return forTest(await serve(answer));
}

/** Mounts at `prefix` until the test ends. */
export function mountForTest(prefix: string, fileSystem: FileSystem): void {
  onTestFinished(mount(prefix, fileSystem).unregister);
}

/** Opens a file until the test ends. */
export async function opened(path: string, options?: AsyncFileOptions): Promise<AsyncFile> {
  return forTest(await AsyncFile.open(path, options));
}

/** Streams a whole file into memory. */
export async function streamed(path: string, options?: AsyncFileOptions): Promise<Buffer> {
  const chunks = [];
  for await (const chunk of await opened(path, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
