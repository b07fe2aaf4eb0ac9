import {
  decodeName,
  encodeName,
  FileEngine,
  FileFlag,
  FileName,
  type HandleOptions,
  type Permission,
  setDecodingFunction,
  setEncodingFunction,
} from "@qio/fileengine";
import { type DeviceOptions, OpenMode } from "@qio/iodevice";
import { FileDevice, type PermissionOptions } from "./file-device.ts";
import { moveFile } from "./move-file.ts";

/** Everything that {@link File.open} can be told. */
export interface FileOptions extends DeviceOptions, PermissionOptions, HandleOptions {}

/**
 * A file on any engine, like Qt's QFile. `new File(path)` starts closed, and `File.open(path, mode)` open.
 *
 * @example
 * ```ts
 * import { File } from "@qio/file";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using file = File.open("notes.txt", OpenMode.ReadWrite, { mode: 0o600 });
 * file.write("first\nsecond\n");
 * file.seek(0);
 * console.log(new TextDecoder().decode(file.readLine())); // "first\n"
 * ```
 * @throws Its methods throw an `IOError` with a POSIX `code`, such as `ENOENT`. Questions about a missing file, such as
 * `exists` and `size`, do not throw.
 */
export class File extends FileDevice {
  #borrowed: FileEngine | undefined;

  /**
   * Opens a file by its name, or over a descriptor such as 0 for standard input.
   *
   * @throws IOError of the kind `OpenError`, with a code such as `ENOENT`, `EACCES` or `EISDIR`.
   */
  static open(path: string | number, mode: OpenMode = OpenMode.ReadOnly, options?: FileOptions): File {
    const file = new File(typeof path === "number" ? "" : path, options);
    if (typeof path === "number") file.openHandle(path, mode, options);
    else file.open(mode, options);
    return file;
  }

  /** Whether there is such a file or folder. A dangling link is none. */
  static exists(path: string): boolean {
    return new File(path).exists;
  }

  /** Removes a file, or a link itself. */
  static remove(path: string): void {
    new File(path).remove();
  }

  /**
   * Renames a file, across engines too. It never overwrites.
   *
   * @throws IOError with the code `EEXIST` if `newName` is taken.
   */
  static rename(path: string, newName: string): void {
    new File(path).rename(newName);
  }

  /**
   * Copies a file, across engines too. It never overwrites.
   *
   * @throws IOError with the code `EEXIST` if `newName` is taken. A failed copy leaves nothing behind.
   */
  static copy(path: string, newName: string): void {
    new File(path).copy(newName);
  }

  /** Makes a symbolic link to `path` at `linkName`. A relative `path` starts at the link's folder. */
  static link(path: string, linkName: string): void {
    FileEngine.create(linkName).makeLink(path);
  }

  /** The absolute name that a link points at, or `""`. */
  static symLinkTarget(path: string): string {
    return new File(path).symLinkTarget;
  }

  /** Cuts a file, or grows it with zeros. */
  static resize(path: string, size: number): void {
    new File(path).resize(size);
  }

  /** A file's `Permission` flags, or 0 if there is no such file. */
  static permissions(path: string): Permission {
    return new File(path).permissions;
  }

  /**
   * Sets a file's `Permission` flags.
   *
   * @throws IOError for a POSIX mode such as `0o444`. Give that to `setMode`.
   */
  static setPermissions(path: string, permissions: Permission): void {
    new File(path).setPermissions(permissions);
  }

  /** Sets a file's POSIX mode, such as `0o644`. */
  static setMode(path: string, mode: number): void {
    new File(path).setMode(mode);
  }

  /** The bytes that the operating system knows a name by. The default is UTF-8, and undoes `decodeName`. */
  static encodeName(name: string): Uint8Array {
    return encodeName(name);
  }

  /** The name for such bytes. By default, each byte that is not UTF-8 becomes one of U+DC80 to U+DCFF. */
  static decodeName(bytes: Uint8Array): string {
    return decodeName(bytes);
  }

  /** Replaces `encodeName` for the whole program. `undefined` brings back the default. */
  static setEncodingFunction(encode: ((name: string) => Uint8Array) | undefined): void {
    setEncodingFunction(encode);
  }

  /** Replaces `decodeName` for the whole program. `undefined` brings back the default. */
  static setDecodingFunction(decode: ((bytes: Uint8Array) => string) | undefined): void {
    setDecodingFunction(decode);
  }

  /** Whether there is such a file or folder now. A dangling link is none. */
  get exists(): boolean {
    if (this.fileName.includes("\0")) return false;
    return this.attempt("UnspecifiedError", "look up", () => {
      const engine = this.fileEngine;
      // An open engine would describe its file even after that was removed.
      const named =
        this.isOpen && engine.name ? FileEngine.create(engine.fileName(FileName.Absolute)) : engine;
      return named.fileFlags(FileFlag.ExistsFlag | FileFlag.Refresh) !== 0;
    });
  }

  /** The absolute name that this link points at, or `""`. */
  get symLinkTarget(): string {
    return this.attempt("ReadError", "read the link", () => this.fileEngine.fileName(FileName.Link));
  }

  /**
   * Opens the file over an existing descriptor, at the descriptor's offset and without truncating. `close` closes the
   * descriptor only with the option `autoClose`.
   */
  openHandle(handle: number, mode: OpenMode = OpenMode.ReadOnly, options?: HandleOptions): void {
    this.#borrowed = FileEngine.fromHandle(handle, options);
    try {
      this.open(mode);
    } finally {
      this.#borrowed = undefined;
    }
  }

  /** Closes the file and removes it. A link is removed itself. */
  remove(): void {
    this.attempt("RemoveError", "remove", () => this.#closed().remove());
  }

  /** Closes the file and renames it, across engines too, so that `fileName` is `newName`. It never overwrites. */
  rename(newName: string): void {
    this.attempt("RenameError", "rename", () => moveFile(this.#closed(), newName));
    this.fileName = newName;
  }

  /** Closes the file and copies it with its permissions, across engines too. It never overwrites. */
  copy(newName: string): void {
    this.attempt("CopyError", "copy", () => this.#closed().copy(newName));
  }

  /** Makes a symbolic link to this file at `linkName`. A relative `fileName` starts at the link's folder. */
  link(linkName: string): void {
    this.attempt("RenameError", "link to", () => File.link(this.fileName, linkName));
  }

  protected override openEngine(mode: OpenMode, options: PermissionOptions): FileEngine {
    this.#borrowed?.open(mode);
    return this.#borrowed ?? super.openEngine(mode, options);
  }

  /**
   * Closes the file, and gives the engine that it was open on. A new engine would not do, because after a `chdir` or a
   * new mount the same name may lead to another file.
   */
  #closed(): FileEngine {
    const engine = this.fileEngine;
    this.close();
    this.unsetError();
    return engine;
  }
}
