import { AsyncFileEngine } from "../async/async-file-engine.ts";
import type { AsyncOptions, AsyncReader, ReplaceOptions } from "../async/async-file-system.ts";
import { gather } from "../async/readers.ts";
import type { FileSystem } from "../engine/handlers.ts";
import { fails, same } from "./expect.ts";
import { utf8 } from "./sample-files.ts";
import { type ContractFiles, type ContractFolder, Subject } from "./subject.ts";

/** What an async file system does beyond looking files up and reading them. */
export interface AsyncCapabilities {
  /** Files can be replaced and removed, and folders made. If not, each attempt must fail. Default: false. */
  writable?: boolean | undefined;
  /** Folders can be listed. If not, each attempt must give `ENOTSUP`. Default: true. */
  listable?: boolean | undefined;
}

/** One rule, and the capabilities under which it holds. */
export interface AsyncCase {
  readonly name: string;
  readonly when?: (capabilities: AsyncCapabilities) => boolean | undefined;
  readonly run: (subject: AsyncSubject) => Promise<void>;
}

/** The async file system under test, reached by paths below its root. It closes whatever a test leaves open. */
export class AsyncSubject {
  readonly #mounted: Subject;
  readonly #readers: AsyncReader[] = [];

  constructor(made: FileSystem | ContractFolder) {
    this.#mounted = new Subject(made);
  }

  at(path: string): AsyncFileEngine {
    return new AsyncFileEngine(this.#mounted.name(path));
  }

  async open(path: string, options?: AsyncOptions): Promise<Required<AsyncReader>> {
    const reader = await this.at(path).open(options);
    this.#readers.push(reader);
    return reader;
  }

  /** The sorted names in a folder, each folder's with a slash and each file's with its size. */
  async list(path: string): Promise<string[]> {
    const names: string[] = [];
    for await (const { fileName, isDir, size } of this.at(path).list())
      names.push(fileName + (isDir ? "/" : ` ${size}`));
    return names.sort();
  }

  async bytes(path: string): Promise<Uint8Array> {
    const reader = await this.open(path);
    return reader.size === 0 ? new Uint8Array(0) : gather(reader.read(0, reader.size));
  }

  /** Throws unless the file holds `text`. */
  async holds(path: string, text: string): Promise<void> {
    same(`the contents of ${path}`, new TextDecoder().decode(await this.bytes(path)), text);
  }

  /** Throws unless there is no entry. */
  async lacks(path: string): Promise<void> {
    same(`the type of ${path}`, (await this.at(path).info()).type, undefined);
  }

  put(path: string, data: Uint8Array | string, options?: ReplaceOptions): Promise<void> {
    const chunks = async function* (): AsyncGenerator<Uint8Array> {
      yield typeof data === "string" ? utf8(data) : data;
    };
    return this.at(path).replace(chunks(), options);
  }

  /** Writes the sample files, in which a folder's own files come before those of the folders below it. */
  async populate(files: ContractFiles): Promise<void> {
    const folders = new Set(
      Object.keys(files).map((path) => path.slice(0, Math.max(0, path.lastIndexOf("/")))),
    );
    for (const folder of folders) if (folder !== "") await this.at(folder).mkdir();
    await Promise.all(Object.entries(files).map(([path, bytes]) => this.put(path, bytes)));
  }

  async release(): Promise<void> {
    try {
      for (const reader of this.#readers) await reader.close?.();
    } finally {
      await this.#mounted.release();
    }
  }
}

/** Throws unless `outcome` rejects with an `IOError` that has one of `codes`. */
export async function rejects(
  what: string,
  codes: readonly string[],
  outcome: Promise<unknown>,
): Promise<void> {
  const [result] = await Promise.allSettled([outcome]);
  fails(what, codes, () => {
    if (result.status === "rejected") throw result.reason;
  });
}
