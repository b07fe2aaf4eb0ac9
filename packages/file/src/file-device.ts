import {
  Extension,
  FileEngine,
  FileFlag,
  type FileTime,
  type MapOptions,
  type Permission,
} from "@qio/fileengine";
import { type DeviceOptions, type FileErrorKind, IODevice, OpenMode } from "@qio/iodevice";

/** How a file or folder is made. Give `mode` or `permissions`, and not both. */
export interface PermissionOptions {
  /** The `Permission` flags that a new one has from the start, less the umask. Default: the usual ones. */
  permissions?: Permission | undefined;
  /** The same as a POSIX mode, such as `0o600`. */
  mode?: number | undefined;
}

/**
 * A buffered device over a file engine, like Qt's QFileDevice. It is `File` without the operations on names, such as
 * `rename`. A subclass overrides `openEngine` to choose how its file is made.
 *
 * @example
 * ```ts
 * import { FileDevice } from "@qio/file";
 * import { FileEngine } from "@qio/fileengine";
 * import type { OpenMode } from "@qio/iodevice";
 *
 * class PrivateFile extends FileDevice {
 *   protected override openEngine(mode: OpenMode): FileEngine {
 *     const engine = FileEngine.create(this.fileName);
 *     engine.open(mode, { mode: 0o600 });
 *     return engine;
 *   }
 * }
 * ```
 * @throws Its methods throw an `IOError`, which it also keeps in `error` and `errorString`.
 */
export class FileDevice extends IODevice {
  #fileName: string;
  #engine: FileEngine | undefined;
  #openOptions: PermissionOptions | undefined;
  // These two are needed on every read or write, so the engine is asked for them once, when it is opened.
  #isSequential = false;
  #readsLines = false;
  /** Whether `handle` has been given out, so that the descriptor must follow each seek at once. */
  #isShared = false;

  constructor(path = "", options?: DeviceOptions) {
    super(options);
    this.#fileName = this.#checkName(path);
  }

  /** The name. It can be set while the file is closed, and is resolved at `open`. */
  get fileName(): string {
    return this.#fileName;
  }

  set fileName(path: string) {
    if (this.isOpen) throw this.fail("UnspecifiedError", "change the name of", "it is open", "EINVAL");
    this.#fileName = this.#checkName(path);
  }

  /** The engine of the open file, or else a new one for `fileName`. It does not see buffered writes, so flush first. */
  get fileEngine(): FileEngine {
    return this.#engine ?? FileEngine.create(this.fileName);
  }

  /**
   * The operating system's descriptor of the open file, or -1. Reading this property flushes the file, and moves the
   * descriptor's offset to `pos`. Bytes that others then write through it are not counted in `pos`, but this file's
   * next write goes after them.
   */
  get handle(): number {
    if (!this.#engine?.isLocal) return this.#engine?.handle ?? -1;
    this.syncBuffers();
    this.#isShared = true;
    return this.#engineAt(this.pos).handle;
  }

  override get isSequential(): boolean {
    return this.#isSequential;
  }

  override get atEnd(): boolean {
    const engine = this.#engine;
    const { cursor, limit } = this.readWindow;
    if (cursor < limit) return false;
    if (!this.isReadable || this.bytesToWrite > 0 || !engine?.supportsExtension(Extension.AtEnd))
      return super.atEnd;
    return this.attempt("ReadError", "read from", () => this.#engineAt(this.pos).atEnd);
  }

  /** The `Permission` flags, or 0 if there is no such file. */
  get permissions(): Permission {
    return this.attempt("PermissionsError", "look up", () => this.fileEngine.fileFlags(FileFlag.PermsMask));
  }

  /**
   * Sets the `Permission` flags.
   *
   * @throws IOError for a POSIX mode, which `setMode` takes.
   */
  setPermissions(permissions: Permission): void {
    this.attempt("PermissionsError", "set the permissions of", () =>
      this.fileEngine.setPermissions(permissions),
    );
  }

  /** Sets the POSIX mode, such as `0o644`. Windows keeps only whether the owner may write. */
  setMode(mode: number): void {
    this.attempt("PermissionsError", "set the permissions of", () => this.fileEngine.setMode(mode));
  }

  /** One of the file's times, if it exists and has that time. */
  fileTime(kind: FileTime): Date | undefined {
    this.flush();
    return this.attempt("UnspecifiedError", "look up", () => this.fileEngine.fileTime(kind));
  }

  /** Sets one of the file's times. It flushes first, or closing would move the modification time again. */
  setFileTime(time: Date, kind: FileTime): void {
    this.flush();
    this.attempt("UnspecifiedError", "set the time of", () => this.fileEngine.setFileTime(time, kind));
  }

  /** Opens the file. Writing makes a missing one, and `WriteOnly` alone empties one that exists. */
  override open(mode: OpenMode = OpenMode.ReadOnly, options?: PermissionOptions): void {
    this.#openOptions = options;
    super.open(mode);
    const start = this.#engine?.pos;
    if (start && !this.#isSequential && !(mode & OpenMode.Append)) this.seek(start);
  }

  override seek(pos: number): void {
    super.seek(pos);
    if (this.#isShared) this.#engine?.seek(pos);
  }

  /** Flushes, and returns once the contents would outlive a power cut. */
  sync(): void {
    this.flush();
    this.attempt("WriteError", "sync", () => this.fileEngine.sync());
  }

  /** Cuts the file, or grows it with zeros. A position past the new end moves back to it. */
  resize(size: number): void {
    this.syncBuffers();
    this.attempt("ResizeError", "resize", () => this.fileEngine.setSize(size));
    if (this.pos > size) this.seek(size);
  }

  /**
   * Maps a range of the open file into memory, by default all of it from `offset` on, until `unmap` or `close`.
   * If the file is open for writing too, changes to the view are changes to the file.
   */
  map(offset = 0, size?: number, options?: MapOptions): Uint8Array {
    this.syncBuffers();
    const length = size ?? Math.max(0, this.size - offset);
    return this.attempt("UnspecifiedError", "map", () => this.fileEngine.map(offset, length, options));
  }

  /** Ends a mapping. The view stays safe to touch, but no longer shows the file. */
  unmap(view: Uint8Array): void {
    this.attempt("UnspecifiedError", "unmap a view of", () => this.fileEngine.unmap(view));
    this.syncBuffers();
  }

  /** Makes the engine and opens it. The device is still closed, so `fileName` may be set. Closing closes the engine. */
  protected openEngine(mode: OpenMode, options: PermissionOptions): FileEngine {
    if (this.fileName === "") throw this.fail("OpenError", "open", "it has no file name", "ENOENT");
    const engine = FileEngine.create(this.fileName);
    engine.open(mode, { mode: options.mode, permissions: options.permissions });
    return engine;
  }

  /** Runs `operation`, and makes whatever it throws this device's error. */
  protected attempt<T>(kind: FileErrorKind, action: string, operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw this.fail(kind, action, error);
    }
  }

  protected override get errorPath(): string | undefined {
    return this.fileName || undefined;
  }

  protected override openData(mode: OpenMode): OpenMode {
    const engine = this.openEngine(mode, this.#openOptions ?? {});
    this.#engine = engine;
    this.#isSequential = engine.isSequential;
    this.#readsLines = (mode & OpenMode.ReadOnly) !== 0 && engine.supportsExtension(Extension.FastReadLine);
    return mode;
  }

  protected override closeData(): void {
    const engine = this.#engine;
    this.#engine = undefined;
    this.#isSequential = this.#isShared = false;
    engine?.close();
  }

  protected override dataSize(): number {
    return this.#isSequential ? 0 : this.fileEngine.size;
  }

  protected readData(target: Uint8Array, position: number): number {
    return this.#engineAt(position).read(target);
  }

  protected override readLineData(max: number, position: number): Uint8Array | undefined {
    return this.#readsLines ? this.#engineAt(position).readLine(max) : undefined;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    return this.#engineAt(position).write(source);
  }

  protected override flushData(): void {
    this.#engine?.flush();
  }

  #engineAt(position: number): FileEngine {
    const engine = this.#engine as FileEngine;
    if (!this.#isSequential && engine.pos !== position) engine.seek(position);
    return engine;
  }

  #checkName(path: string): string {
    if (typeof path === "string") return path;
    const hint =
      typeof path === "object" && path !== null && "href" in path ? ". Convert a URL with fileURLToPath" : "";
    throw new TypeError(`Cannot use ${String(path)} as a file name: it must be a string${hint}`);
  }
}
