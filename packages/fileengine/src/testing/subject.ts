import { OpenMode } from "@qio/iodevice";
import { FileEngine } from "../engine/file-engine.ts";
import { type FileSystem, mount } from "../engine/handlers.ts";
import type { ListOptions } from "../listing/entry-filter.ts";
import { hostNames } from "../names/platform-names.ts";
import { same } from "./expect.ts";
import { utf8 } from "./sample-files.ts";

/** What an engine does beyond reading and listing. Each is off by default, and adds rules when on. */
export interface EngineCapabilities {
  /** Files and folders can be made, written, resized, renamed and removed. If not, each attempt must fail. */
  writable?: boolean | undefined;
  /** It has symbolic links. A `writable` engine must make them, and any other is given some by `create`. */
  links?: boolean | undefined;
  /** POSIX modes can be set, and given when a file is made. Needs `writable`. */
  permissions?: boolean | undefined;
  /** Modification times can be set, and move when a file is written. Needs `writable`. */
  times?: boolean | undefined;
  /** An open file stays the same file when its name is removed, moved or replaced. Needs `writable`. */
  stableHandles?: boolean | undefined;
}

/** Contents by path, such as `"dir/a.txt"`. The folders are implied. */
export type ContractFiles = Readonly<Record<string, Uint8Array>>;

/** The text of each symbolic link, by the link's path. Every text is relative to its link's folder. */
export type ContractLinks = Readonly<Record<string, string>>;

/** A folder that `FileEngine.create` already reaches. */
export interface ContractFolder {
  /** Its absolute name, with no link in it. */
  readonly root: string;
  /** Called after the test, whether it has passed or not. */
  cleanUp?(): void | Promise<void>;
}

/** One rule, and the capabilities under which it holds. */
export interface Case {
  readonly name: string;
  readonly when?: (capabilities: EngineCapabilities) => boolean | undefined;
  /** The links that the file system has at the start, besides the sample files. */
  readonly links?: ContractLinks;
  readonly run: (subject: Subject) => void | Promise<void>;
}

/** The file system under test, reached by paths below its root. It closes whatever a test leaves open. */
export class Subject {
  readonly #folder: ContractFolder;
  readonly #engines: FileEngine[] = [];

  constructor(made: FileSystem | ContractFolder) {
    if ("createEngine" in made) {
      const root = `contract-${Math.random().toString(36).slice(2)}:`;
      this.#folder = { root, cleanUp: mount(root, made).unregister };
    } else {
      this.#folder = made;
    }
  }

  /** The whole name for a path. */
  name(path: string): string {
    return `${hostNames().standardize(this.#folder.root).replace(/\/$/, "")}/${path}`;
  }

  /** A closed engine. */
  at(path: string): FileEngine {
    const engine = FileEngine.create(this.name(path));
    this.#engines.push(engine);
    return engine;
  }

  open(path: string, mode: OpenMode = OpenMode.ReadOnly): FileEngine {
    const engine = this.at(path);
    engine.open(mode);
    return engine;
  }

  list(path: string, options?: ListOptions): string[] {
    return this.at(path).entryList(options).sort();
  }

  bytes(path: string): Uint8Array {
    const engine = this.open(path);
    const bytes = read(engine);
    engine.close();
    return bytes;
  }

  /** Throws unless the file holds `text`. */
  holds(path: string, text: string): void {
    same(`the contents of ${path}`, new TextDecoder().decode(this.bytes(path)), text);
  }

  /** Throws unless there is no entry, not even a dangling link. */
  lacks(path: string): void {
    same(`the type of ${path}`, this.at(path).lstat()?.type, undefined);
  }

  put(path: string, data: Uint8Array | string, mode: OpenMode = OpenMode.WriteOnly): void {
    const engine = this.open(path, mode);
    write(engine, data);
    engine.close();
  }

  populate(files: ContractFiles, links: ContractLinks): void {
    for (const [path, bytes] of Object.entries(files)) {
      if (path.includes("/")) this.at(path.slice(0, path.lastIndexOf("/"))).mkdir({ parents: true });
      this.put(path, bytes);
    }
    for (const [path, target] of Object.entries(links)) this.at(path).makeLink(target);
  }

  async release(): Promise<void> {
    try {
      for (const engine of this.#engines) engine.close();
    } finally {
      await this.#folder.cleanUp?.();
    }
  }
}

/** Reads `max` bytes or to the end, however short the reads. The default stops an engine that never ends. */
export function read(engine: FileEngine, max = 200_000): Uint8Array {
  const bytes = new Uint8Array(max);
  let length = 0;
  for (let count = 1; count > 0 && length < max; length += count) count = engine.read(bytes.subarray(length));
  return bytes.subarray(0, length);
}

/** `read`, as a string. */
export function readText(engine: FileEngine, max?: number): string {
  return new TextDecoder().decode(read(engine, max));
}

/** Writes all of `data`, however short the writes, and flushes. */
export function write(engine: FileEngine, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? utf8(data) : data;
  for (let done = 0; done < bytes.length; ) done += engine.write(bytes.subarray(done));
  engine.flush();
}
