import type { AsyncFileSystem } from "../async/async-file-system.ts";
import { type AsyncCapabilities, type AsyncCase, AsyncSubject } from "./async-subject.ts";
import { asyncReadingCases } from "./cases/async-reading.ts";
import { asyncWritingCases } from "./cases/async-writing.ts";
import { type ContractTest, checkAll } from "./contract.ts";
import { sampleFiles } from "./sample-files.ts";
import type { ContractFiles, ContractFolder } from "./subject.ts";

/** The async file system to test, and what it claims to do. */
export interface AsyncContractOptions extends AsyncCapabilities {
  /**
   * Makes a fresh file system for one test, holding `files` and nothing else, or gives a folder that is mounted
   * already. A `writable` one is given no files: the suite writes them itself.
   */
  create(files: ContractFiles): AsyncFileSystem | ContractFolder | Promise<AsyncFileSystem | ContractFolder>;
}

/**
 * The tests that an async file system with these capabilities must pass, for any test runner.
 *
 * @example
 * ```ts
 * import { test } from "node:test";
 * import { BlobFileSystem } from "@qio/fileengine/browser";
 * import { asyncFileSystemContract } from "@qio/fileengine/testing";
 *
 * const contract = asyncFileSystemContract({
 *   create: (files) => new BlobFileSystem(Object.entries(files).map(([path, bytes]) => new File([bytes.slice()], path))),
 * });
 * for (const { name, run } of contract) test(name, run);
 * ```
 */
export function asyncFileSystemContract(options: AsyncContractOptions): ContractTest[] {
  if (typeof options?.create !== "function") {
    throw new TypeError("Cannot test the file system: the options have no create function");
  }
  return [...asyncReadingCases, ...asyncWritingCases]
    .filter(({ when }) => !when || when(options))
    .map((test) => ({ name: test.name, run: () => runCase(test, options) }));
}

/** Runs the whole async contract with no test runner. It rejects with an `AggregateError` of the broken rules. */
export async function checkAsyncFileSystem(options: AsyncContractOptions): Promise<void> {
  await checkAll(asyncFileSystemContract(options));
}

async function runCase({ run }: AsyncCase, options: AsyncContractOptions): Promise<void> {
  const files = sampleFiles();
  const subject = new AsyncSubject(await options.create(options.writable ? {} : files));
  try {
    if (options.writable) await subject.populate(files);
    await run(subject);
  } catch (error) {
    // What went wrong first says more than a clean-up that fails because of it.
    await subject.release().catch(() => {});
    throw error;
  }
  await subject.release();
}
