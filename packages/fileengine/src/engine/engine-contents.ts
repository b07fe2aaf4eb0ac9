import { type FileErrorKind, OpenMode } from "@qio/iodevice";
import { requireBlocking } from "../async/must-block.ts";
import { type CreateOptions, settleMode } from "./create-options.ts";
import { EngineEntry } from "./engine-entry.ts";
import { type Extension, extensionNames, type FileEngineExtensions, type MapOptions } from "./extensions.ts";

export type { CreateOptions };

const noExtensions: FileEngineExtensions = Object.freeze({});

/** The part of `FileEngine` that reads and writes. It keeps the mode and the position, and checks each call. */
export abstract class EngineContents extends EngineEntry {
  #mode: OpenMode = OpenMode.NotOpen;
  #pos = 0;
  /** The live mappings, each with the offset at which it ends. */
  #views: Map<Uint8Array, number> | undefined;

  /**
   * Reads up to `target.length` bytes at `position`, and gives their count. `target` is never empty, and must not be
   * kept after the call. The read may be short, but 0 always means the end. So a sequential engine, which ignores
   * `position`, must wait until it has at least one byte.
   */
  protected abstract readData(target: Uint8Array, position: number): number;

  /**
   * Writes some or all of `source` at `position`, and gives the count, at least 1. A gap before `position` reads as
   * zeros. In `Append` mode, `position` is the size. `source` is never empty, and must not be kept after the call.
   */
  protected writeData(_source: Uint8Array, _position: number): number {
    throw this.fail("WriteError", "write to", "ENOTSUP");
  }

  /**
   * Opens the file. Every implied flag is set in `mode`. With `WriteOnly`, a missing file is made, unless there
   * is `ExistingOnly`. `NewOnly` gives `EEXIST` for any entry, even a dangling link, in one atomic step.
   * `Truncate` empties the file. The default suits a read-only engine: it gives `EROFS`, `ENOENT` or `EISDIR`.
   */
  protected openData(mode: OpenMode, _options: CreateOptions): void {
    if (mode & OpenMode.WriteOnly) throw this.fail("OpenError", "open", "EROFS");
    const status = requireBlocking(this.stat(), this.name);
    if (!status) throw this.fail("OpenError", "open", "ENOENT");
    if (status.type === "directory") throw this.fail("OpenError", "open", "EISDIR");
  }

  /** Releases what `openData` acquired, even if it throws. It is called once for each successful opening. */
  protected closeData(): void {}

  /** Cuts the file, or grows it with zeros: the open file if there is one, and otherwise the named one. */
  protected resizeData(_size: number): void {
    throw this.fail("ResizeError", "resize", "ENOTSUP");
  }

  /** Passes on whatever `writeData` has held back. */
  flush(): void {}

  /**
   * Returns once the file, or a folder's list of entries, would outlive a power cut. It takes the open file if
   * there is one, and otherwise the name. The default, for an engine with no disk, flushes.
   */
  sync(): void {
    this.flush();
  }

  /** The optional abilities that this engine has. */
  get extensions(): FileEngineExtensions {
    return noExtensions;
  }

  /** Whether the open file can be read only once and in order, as a pipe can. Such a file cannot seek. */
  get isSequential(): boolean {
    return false;
  }

  /** The operating system's descriptor of the open file, or -1. It stands at `pos`, and may be read or written. */
  get handle(): number {
    return -1;
  }

  /** The flags that the engine is open with, implied ones included, or `NotOpen`. */
  get openMode(): OpenMode {
    return this.#mode;
  }

  /** The offset of the next read or write. On a sequential file, the count of bytes that have passed. */
  get pos(): number {
    return this.#pos;
  }

  /** The size of the file, or 0 if it is missing. */
  get size(): number {
    return requireBlocking(this.stat(), this.name)?.size ?? 0;
  }

  /** Whether `pos` is at the end. A sequential engine without the AtEnd extension cannot tell, and says no. */
  get atEnd(): boolean {
    if (this.#mode === OpenMode.NotOpen) return true;
    return this.extensions.atEnd?.(this.#pos) ?? (!this.isSequential && this.#pos >= this.size);
  }

  /** Whether `extensions` has this one. */
  supportsExtension(extension: Extension): boolean {
    return this.extensions[extensionNames[extension]] !== undefined;
  }

  /**
   * Opens the file. `Append` and `NewOnly` imply `WriteOnly`. `WriteOnly` implies `Truncate`, unless it comes with
   * `ReadOnly`, `Append` or `NewOnly`.
   */
  open(mode: OpenMode, options: CreateOptions = {}): void {
    const settled = settleMode(options);
    const full = this.#beginOpen(mode);
    this.attempt("OpenError", "open", () => requireBlocking(this.openData(full, settled), this.name));
    this.#endOpen(full);
  }

  /** Unmaps what is mapped, and closes the file. It ends up closed even if this throws. Closing again does nothing. */
  close(): void {
    if (this.#mode === OpenMode.NotOpen) return;
    try {
      this.#beginClose();
    } finally {
      this.attempt("UnspecifiedError", "close", () => requireBlocking(this.closeData(), this.name));
    }
  }

  /** Closes the file, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** Moves to `pos`, which may lie past the end. */
  seek(pos: number): void {
    this.#require(OpenMode.ReadWrite, "PositionError", "seek in");
    if (this.isSequential) throw this.fail("PositionError", "seek in", "ESPIPE");
    this.#requireCount(pos, "PositionError", "seek in");
    this.#pos = pos;
  }

  /** Reads into `target` at `pos`, moves on, and gives the count. It may be short. 0 means the end. */
  read(target: Uint8Array): number {
    this.#require(OpenMode.ReadOnly, "ReadError", "read from");
    if (target.length === 0) return 0;
    const count = this.attempt("ReadError", "read from", () =>
      requireBlocking(this.readData(target, this.#pos), this.name),
    );
    if (!(Number.isInteger(count) && count >= 0 && count <= target.length)) {
      throw this.fail("ReadError", "read from", `a read of ${target.length} bytes reported ${count}`, "EIO");
    }
    this.#pos += count;
    return count;
  }

  /** Reads up to and including the next newline, but at most `max` bytes. Empty at the end. */
  readLine(max: number = Infinity): Uint8Array {
    this.#require(OpenMode.ReadOnly, "ReadError", "read from");
    if (max !== Infinity) this.#requireCount(max, "ReadError", "read from");
    const line = this.attempt("ReadError", "read from", () => this.extensions.readLine?.(max, this.#pos));
    if (!line) return this.#scanLine(max);
    this.#pos += line.length;
    return line;
  }

  /** Writes some or all of `source` at `pos`, or at the end in `Append` mode, and gives the count. */
  write(source: Uint8Array): number {
    const position = this.#beginWrite();
    if (source.length === 0) return 0;
    const count = this.attempt("WriteError", "write to", () =>
      requireBlocking(this.writeData(source, position), this.name),
    );
    return this.#endWrite(source, position, count);
  }

  /** Cuts the file, or grows it with zeros. `pos` stays. An open file must be writable, and not mapped past `size`. */
  setSize(size: number): void {
    this.#requireCount(size, "ResizeError", "resize");
    if (this.#mode !== OpenMode.NotOpen) this.#require(OpenMode.WriteOnly, "ResizeError", "resize");
    // Touching a mapped page that the file no longer has would kill the process.
    if (this.#views && [...this.#views.values()].some((end) => end > size)) {
      throw this.fail("ResizeError", "resize", "a part that would go is mapped. Unmap it first", "EBUSY");
    }
    this.attempt("ResizeError", "resize", () => requireBlocking(this.resizeData(size), this.name));
  }

  /** Maps a range of the open file through the Map extension, until `unmap` or `close`. */
  map(offset: number, size: number, options: MapOptions = {}): Uint8Array {
    const kind = "UnspecifiedError";
    this.#require(OpenMode.ReadOnly, "PermissionsError", "map");
    this.#requireCount(offset, kind, "map");
    this.#requireCount(size, kind, "map");
    const { extensions, size: length } = this;
    if (!extensions.map) throw this.fail(kind, "map", "ENOTSUP");
    if (size === 0 || offset + size > length) {
      throw this.fail(kind, "map", `${size} bytes at ${offset} are not a part of its ${length}`, "EINVAL");
    }
    const view = this.attempt(kind, "map", extensions.map.bind(extensions, offset, size, options));
    this.#views ??= new Map();
    this.#views.set(view, offset + size);
    return view;
  }

  /** Ends a mapping that `map` gave. The view stays safe to touch, but what it then holds is undefined. */
  unmap(view: Uint8Array): void {
    if (!this.#views?.delete(view)) {
      throw this.fail("PermissionsError", "unmap a view of", "it is not one of its mappings", "EINVAL");
    }
    this.attempt("UnspecifiedError", "unmap a view of", () => this.extensions.unmap?.(view));
  }

  /** @internal `open`, with `start` in the place of `openData`. */
  protected async openWith(mode: OpenMode, start: (mode: OpenMode) => Promise<void>): Promise<void> {
    const full = this.#beginOpen(mode);
    await start(full);
    this.#endOpen(full);
  }

  /** @internal `write`, with `start` in the place of `writeData`. */
  protected async writeWith(
    source: Uint8Array,
    start: (position: number) => Promise<number>,
  ): Promise<number> {
    const position = this.#beginWrite();
    return source.length === 0 ? 0 : this.#endWrite(source, position, await start(position));
  }

  /** @internal `close`, with `start` in the place of `closeData`. */
  protected async closeWith(start: () => Promise<void>): Promise<void> {
    if (this.#mode === OpenMode.NotOpen) return;
    try {
      this.#beginClose();
    } finally {
      await start();
    }
  }

  #beginOpen(mode: OpenMode): OpenMode {
    const refuse = (cause: string): Error => this.fail("OpenError", "open", cause, "EINVAL");
    if (this.#mode !== OpenMode.NotOpen) throw refuse("it is already open");
    const full = mode & (OpenMode.Append | OpenMode.NewOnly) ? mode | OpenMode.WriteOnly : mode;
    if (mode !== (mode & 0xff) || !(full & OpenMode.ReadWrite)) {
      throw refuse(`the mode ${mode} must be OpenMode flags that include ReadOnly, WriteOnly or Append`);
    }
    if (full & OpenMode.NewOnly && full & OpenMode.ExistingOnly) {
      throw refuse("NewOnly and ExistingOnly exclude each other");
    }
    if (full & OpenMode.Truncate && !(full & OpenMode.WriteOnly)) throw refuse("Truncate needs WriteOnly");
    this.attempt("OpenError", "open", () => this.startAfresh());
    return full & (OpenMode.ReadOnly | OpenMode.Append | OpenMode.NewOnly) ? full : full | OpenMode.Truncate;
  }

  #endOpen(mode: OpenMode): void {
    this.#mode = mode;
    try {
      if (mode & OpenMode.Append && !this.isSequential) this.#pos = this.size;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #beginClose(): void {
    try {
      for (const view of this.#views?.keys() ?? []) this.unmap(view);
    } finally {
      this.#mode = OpenMode.NotOpen;
      this.#pos = 0;
      this.#views = undefined;
    }
  }

  #beginWrite(): number {
    this.#require(OpenMode.WriteOnly, "WriteError", "write to");
    return this.#mode & OpenMode.Append && !this.isSequential ? this.size : this.#pos;
  }

  #endWrite(source: Uint8Array, position: number, count: number): number {
    if (!(Number.isInteger(count) && count > 0 && count <= source.length)) {
      throw this.fail("WriteError", "write to", `it took ${count} of ${source.length} bytes`, "EIO");
    }
    this.#pos = position + count;
    return count;
  }

  #scanLine(max: number): Uint8Array {
    let line = new Uint8Array(128);
    let length = 0;
    while (length < max) {
      if (length === line.length) {
        const larger = new Uint8Array(length * 2);
        larger.set(line);
        line = larger;
      }
      // A sequential file is read a byte at a time, since bytes after the newline could not be put back.
      const room = line.subarray(length, this.isSequential ? length + 1 : Math.min(max, line.length));
      const count = this.read(room);
      const used = room.subarray(0, count).indexOf(0x0a) + 1;
      length += used || count;
      if (used > 0) this.#pos -= count - used;
      if (used > 0 || count === 0) break;
    }
    return line.slice(0, length);
  }

  #require(access: OpenMode, kind: FileErrorKind, action: string): void {
    if (this.#mode & access) return;
    const only = `it is open for ${this.#mode & OpenMode.ReadOnly ? "reading" : "writing"} only`;
    throw this.fail(kind, action, this.#mode ? only : "it is not open", "EBADF");
  }

  #requireCount(count: number, kind: FileErrorKind, action: string): void {
    if (Number.isSafeInteger(count) && count >= 0) return;
    throw this.fail(kind, action, `${count} is not a whole number of bytes, 0 or more`, "EINVAL");
  }
}
