import type { FileSystem } from "../engine/handlers.ts";
import { entryCases } from "./cases/entries.ts";
import { extensionCases } from "./cases/extensions.ts";
import { linkCases } from "./cases/links.ts";
import { lookupCases } from "./cases/lookup.ts";
import { metadataCases } from "./cases/metadata.ts";
import { readingCases } from "./cases/reading.ts";
import { writingCases } from "./cases/writing.ts";
import { sampleFiles } from "./sample-files.ts";
import {
  type Case,
  type ContractFiles,
  type ContractFolder,
  type ContractLinks,
  type EngineCapabilities,
  Subject,
} from "./subject.ts";

/** The engine to test, and what it claims to do. */
export interface ContractOptions extends EngineCapabilities {
  /**
   * Makes a fresh file system for one test, holding `files`, `links` and nothing else. Only an engine that claims
   * `links` is given any. A `writable` one is given neither: the suite makes them itself. For an engine that a
   * handler serves, give a folder in place of a file system.
   */
  create(
    files: ContractFiles,
    links?: ContractLinks,
  ): FileSystem | ContractFolder | Promise<FileSystem | ContractFolder>;
}

/** One rule of the contract, to be handed to any test runner. */
export interface ContractTest {
  readonly name: string;
  /** Rejects with an error that says what differed. Tests share nothing, and may run in any order or at once. */
  readonly run: () => Promise<void>;
}

/**
 * The tests that an engine with these capabilities must pass.
 *
 * @example
 * ```ts
 * import { test } from "node:test";
 * import { MemoryFileSystem } from "@qio/fileengine";
 * import { engineContract } from "@qio/fileengine/testing";
 *
 * const contract = engineContract({ create: () => new MemoryFileSystem(), writable: true });
 * for (const { name, run } of contract) test(name, run);
 * ```
 * @throws TypeError if the options have no `create` function.
 */
export function engineContract(options: ContractOptions): ContractTest[] {
  if (typeof options?.create !== "function") {
    throw new TypeError("Cannot test the engine: the options have no create function");
  }
  const groups = [
    lookupCases,
    readingCases,
    extensionCases,
    writingCases,
    entryCases,
    linkCases,
    metadataCases,
  ];
  return groups
    .flat()
    .filter(({ when }) => !when || when(options))
    .map((test) => ({ name: test.name, run: () => runCase(test, options) }));
}

/**
 * Runs the whole contract with no test runner.
 *
 * @example
 * ```ts
 * import { MemoryFileSystem } from "@qio/fileengine";
 * import { checkEngine } from "@qio/fileengine/testing";
 *
 * await checkEngine({ create: () => new MemoryFileSystem(), writable: true, links: true });
 * ```
 * @throws It rejects with an `AggregateError` that lists each broken rule.
 */
export async function checkEngine(options: ContractOptions): Promise<void> {
  await checkAll(engineContract(options));
}

/** Runs `tests` in turn, and rejects with an `AggregateError` of those that fail. */
export async function checkAll(tests: readonly ContractTest[]): Promise<void> {
  const failures: Error[] = [];
  for (const { name, run } of tests) {
    await run().catch((cause) => {
      failures.push(new Error(`${name}: ${cause instanceof Error ? cause.message : cause}`, { cause }));
    });
  }
  if (failures.length === 0) return;
  const list = failures.map(({ message }) => `\n- ${message}`).join("");
  throw new AggregateError(failures, `The engine breaks ${failures.length} of ${tests.length} rules:${list}`);
}

async function runCase({ run, links = {} }: Case, options: ContractOptions): Promise<void> {
  const files = sampleFiles();
  const subject = new Subject(
    await (options.writable ? options.create({}, {}) : options.create(files, links)),
  );
  try {
    if (options.writable) subject.populate(files, links);
    await run(subject);
  } catch (error) {
    // What went wrong first says more than a clean-up that fails because of it.
    await subject.release().catch(() => {});
    throw error;
  }
  await subject.release();
}
