import type { OpenMode } from "@qio/iodevice";
import type { DirectoryEntry } from "../listing/file-engine-iterator.ts";
import type { CreateOptions } from "./engine-contents.ts";
import type { Access } from "./engine-entry.ts";
import type { FileEngineExtensions } from "./extensions.ts";
import { type AsyncOperation, FileEngine } from "./file-engine.ts";
import type { FileStatus } from "./file-status.ts";
import type { FileTime } from "./flags.ts";

/** For each operation that calls a protected method to do its work, the name of that method. */
const hooks: Partial<Record<AsyncOperation, string>> = {
  open: "openData",
  write: "writeData",
  close: "closeData",
};

/**
 * An engine that passes every call on to another. Override the methods that should differ, to log calls or to make them
 * fail. `runAsync` calls your override where there is one, and otherwise the inner engine's `runAsync`.
 *
 * @example
 * ```ts
 * import { FileEngine, FileEngineWrapper } from "@qio/fileengine";
 *
 * class FullDisk extends FileEngineWrapper {
 *   protected override writeData(): number {
 *     throw this.fail("WriteError", "write to", "ENOSPC");
 *   }
 * }
 *
 * using log = new FullDisk(FileEngine.create("app.log"));
 * ```
 * @throws Its methods throw whatever `IOError` the inner engine throws.
 */
export class FileEngineWrapper extends FileEngine {
  /** The engine that does the work. */
  protected readonly inner: FileEngine;
  /** Whether `handle` has been given out, so that the inner engine must follow each seek at once. */
  #isShared = false;

  /** Wraps a closed engine. */
  constructor(inner: FileEngine) {
    super(inner);
    this.inner = inner;
  }

  override get volume(): unknown {
    return this.inner.volume;
  }

  override get isLocal(): boolean {
    return this.inner.isLocal;
  }

  override get caseSensitive(): boolean {
    return this.inner.caseSensitive;
  }

  override get isSequential(): boolean {
    return this.inner.isSequential;
  }

  override get handle(): number {
    this.#isShared = true;
    return this.#at(this.pos).handle;
  }

  override get owner(): string | undefined {
    return this.inner.owner;
  }

  override get group(): string | undefined {
    return this.inner.group;
  }

  /** The inner engine's extensions, except FastReadLine, which would bypass an override of `readData`. */
  override get extensions(): FileEngineExtensions {
    const { inner } = this;
    const { atEnd, map, tryLock, copyAttributes, processes } = inner.extensions;
    return {
      ...(atEnd && { atEnd: atEnd.bind(inner.extensions) }),
      ...(map && { map: inner.map.bind(inner), unmap: inner.unmap.bind(inner) }),
      ...(tryLock && { tryLock: tryLock.bind(inner.extensions) }),
      ...(copyAttributes && { copyAttributes: copyAttributes.bind(inner.extensions) }),
      ...(processes && { processes }),
    };
  }

  override setFileName(name: string): void {
    super.setFileName(name);
    this.inner.setFileName(name);
  }

  override seek(pos: number): void {
    super.seek(pos);
    if (this.#isShared) this.#pass(() => this.inner.seek(pos));
  }

  stat(): FileStatus | undefined {
    return this.#pass(() => this.inner.stat());
  }

  override lstat(): FileStatus | undefined {
    return this.#pass(() => this.inner.lstat());
  }

  override readLink(): string {
    return this.#pass(() => this.inner.readLink());
  }

  override isPermitted(access: Access): boolean {
    return this.#pass(() => this.inner.isPermitted(access));
  }

  override setMode(mode: number): void {
    this.#pass(() => this.inner.setMode(mode));
  }

  override setOwner(ownerId: number, groupId: number): void {
    this.#pass(() => this.inner.setOwner(ownerId, groupId));
  }

  override setFileTime(time: Date, kind: FileTime): void {
    this.#pass(() => this.inner.setFileTime(time, kind));
  }

  override flush(): void {
    this.#pass(() => this.inner.flush());
  }

  override sync(): void {
    this.#pass(() => this.inner.sync());
  }

  override remove(): void {
    this.#pass(() => this.inner.remove());
  }

  override rename(newName: string): void {
    this.#pass(() => this.inner.rename(newName));
  }

  override renameOverwrite(newName: string): void {
    this.#pass(() => this.inner.renameOverwrite(newName));
  }

  override makeLink(target: string): void {
    this.#pass(() => this.inner.makeLink(target));
  }

  override async runAsync<K extends AsyncOperation>(
    operation: K,
    ...args: Parameters<FileEngine[K]>
  ): Promise<ReturnType<FileEngine[K]>> {
    const isOverridden = (method: string): boolean =>
      Reflect.get(this, method) !== Reflect.get(FileEngineWrapper.prototype, method);
    if (isOverridden(operation) || isOverridden(hooks[operation] ?? operation)) {
      return super.runAsync(operation, ...args);
    }
    try {
      return (await this.#passAsync(operation, args)) as ReturnType<FileEngine[K]>;
    } catch (error) {
      throw this.fail("UnspecifiedError", "use", error);
    }
  }

  protected override openData(mode: OpenMode, options: CreateOptions): void {
    this.inner.open(mode, options);
  }

  protected override closeData(): void {
    this.inner.close();
  }

  protected readData(target: Uint8Array, position: number): number {
    return this.#at(position).read(target);
  }

  protected override writeData(source: Uint8Array, position: number): number {
    return this.#at(position).write(source);
  }

  protected override resizeData(size: number): void {
    this.inner.setSize(size);
  }

  protected override makeDirectory({ mode }: CreateOptions): void {
    this.inner.mkdir({ mode });
  }

  protected override removeDirectory(): void {
    this.inner.rmdir();
  }

  protected override *listEntries(): Iterable<DirectoryEntry | string> {
    const entries = this.inner.beginEntryList();
    for (const _ of entries) yield { name: entries.currentFileName, type: entries.currentFileInfo?.type };
  }

  #at(position: number): FileEngine {
    const { inner } = this;
    if (inner.pos !== position && !inner.isSequential) inner.seek(position);
    return inner;
  }

  #pass<T>(operation: () => T): T {
    return this.attempt("UnspecifiedError", "use", operation);
  }

  #passAsync(operation: AsyncOperation, args: unknown[]): Promise<unknown> {
    const { inner } = this;
    if (operation === "open") {
      const [mode, options] = args as Parameters<FileEngine["open"]>;
      return this.openWith(mode, (full) => inner.runAsync("open", full, options));
    }
    if (operation === "write") {
      const source = args[0] as Uint8Array;
      return this.writeWith(source, (position) => this.#at(position).runAsync("write", source));
    }
    if (operation === "close") return this.closeWith(() => inner.runAsync("close"));
    return Reflect.apply(inner.runAsync, inner, [operation, ...args]);
  }
}
