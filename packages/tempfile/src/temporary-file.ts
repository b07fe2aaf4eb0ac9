import { File, type PermissionOptions } from "@qio/file";
import type { FileEngine } from "@qio/fileengine";
import { type DeviceOptions, IOError, OpenMode } from "@qio/iodevice";
import { quietly } from "@qio/iodevice/support";
import { copyContents } from "./copy-contents.ts";
import { removeEngineAtExit } from "./exit-hook.ts";
import { reopen } from "./reopen.ts";
import { checkTemplate, createUnique, defaultTemplate, privateBy } from "./unique-name.ts";

/** Settings of a {@link TemporaryFile}. Its mode is `0o600` unless they give another. */
export interface TemporaryFileOptions extends DeviceOptions, PermissionOptions {
  /** Whether it is removed at disposal, or else when the process exits. Default: true. */
  autoRemove?: boolean | undefined;
}

/**
 * A new file under an unpredictable name, private to the user (mode 0600), that removes itself, like Qt's
 * QTemporaryFile. The first `open` makes it. Closing and opening again gives the same file with its contents.
 *
 * @example
 * ```ts
 * import { TemporaryFile } from "@qio/tempfile";
 *
 * using file = TemporaryFile.open("report-XXXXXX.txt");
 * file.write("scratch");
 * console.log(file.fileName); // such as /home/ada/report-k2Hq9Z.txt
 * ```
 * @throws `open` throws an `IOError` if the file cannot be made, such as `ENOENT` when the template's folder is
 * missing.
 */
export class TemporaryFile extends File {
  #template: string | undefined;
  #autoRemove: boolean;
  readonly #permissions: PermissionOptions;
  /** The file under its temporary name, from the first `open` until it is removed or renamed. */
  #temporary: FileEngine | undefined;
  #cancelRemoval: (() => void) | undefined;
  /** The file's owner when it was last closed. Opening it again refuses a file that has another owner. */
  #ownerId: number | undefined;
  #isRenaming = false;

  /** Makes a temporary file and opens it for reading and writing. For `template`, see `fileTemplate`. */
  static override open(template?: string, options?: TemporaryFileOptions): TemporaryFile;
  /** Makes a temporary file and opens it in `mode`, such as one with `Text` or `Unbuffered`. */
  static override open(template: string, mode: OpenMode, options?: TemporaryFileOptions): TemporaryFile;
  static override open(
    template?: string,
    second?: OpenMode | TemporaryFileOptions,
    third?: TemporaryFileOptions,
  ): TemporaryFile {
    const hasMode = typeof second === "number";
    const file = new TemporaryFile(template, hasMode ? third : second);
    file.open(hasMode ? second : undefined);
    return file;
  }

  /**
   * Copies a file of any other engine into the system's temporary folder, so that other programs can open it.
   * The copy keeps the extension, and is open at its start. Gives `null` for a file that is already local.
   */
  static createLocalFile(file: File | string): TemporaryFile | null {
    const source = typeof file === "string" ? new File(file) : file;
    if (source.fileEngine.isLocal) return null;
    const extension = /\.(?!.*XXXXXX)\w{1,16}$/.exec(source.fileName)?.[0] ?? "";
    const copy = TemporaryFile.open(defaultTemplate() + extension);
    try {
      copyContents(source, copy);
      copy.flush();
      copy.seek(0);
      return copy;
    } catch (error) {
      copy[Symbol.dispose]();
      throw error;
    }
  }

  /** Makes a closed device with no file yet. For `template`, see `fileTemplate`. */
  constructor(template?: string, options: TemporaryFileOptions = {}) {
    super("", options);
    this.#template = checkTemplate(template);
    this.#autoRemove = options.autoRemove ?? true;
    this.#permissions = privateBy(0o600, options);
  }

  /**
   * What the name is made from, when `open` makes the file. Its last `XXXXXX` becomes random characters, and is
   * appended if there is none. By default, a name in the system's temporary folder.
   */
  get fileTemplate(): string {
    return this.#template ?? defaultTemplate();
  }

  set fileTemplate(template: string) {
    this.#template = checkTemplate(template);
  }

  /** The file's absolute name. It is empty until the first `open` and after `remove`, and only `rename` sets it. */
  override get fileName(): string {
    return super.fileName;
  }

  override set fileName(path: string) {
    if (!this.#isRenaming) {
      const cause = "a temporary file names itself. Set fileTemplate before opening, or call rename";
      throw this.fail("UnspecifiedError", "change the name of", cause, "EINVAL");
    }
    super.fileName = path;
  }

  /** Whether the file is removed at disposal, or else when the process exits. A renamed file is always kept. */
  get autoRemove(): boolean {
    return this.#autoRemove;
  }

  set autoRemove(enabled: boolean) {
    this.#autoRemove = enabled;
    this.#hold(this.#temporary);
  }

  /** Makes the file, or opens it again with its contents kept unless `mode` has `Truncate`. */
  override open(mode: OpenMode = OpenMode.ReadWrite, options?: PermissionOptions): void {
    super.open(mode, options);
  }

  /** Not allowed: a temporary file is always one that it has made. */
  override openHandle(): never {
    throw this.fail("OpenError", "open", "a TemporaryFile takes no descriptor. Use File", "EINVAL");
  }

  /** Flushes and closes the file, which stays until disposal. */
  override close(): void {
    if (this.isOpen) quietly(() => (this.#ownerId = this.fileEngine.ownerId));
    super.close();
  }

  /** Removes the file now, and throws if that fails. The next `open` makes a new one. */
  override remove(): void {
    const engine = this.#temporary ?? this.fileEngine;
    // There is no need to flush a file that is being removed, and a flush that fails on a full disk must not prevent
    // it.
    quietly(() => this.closeWithoutFlush());
    try {
      engine.remove();
    } catch (error) {
      if (error instanceof IOError && error.code === "ENOENT") this.#forget();
      throw this.fail("RemoveError", "remove", error);
    }
    this.#forget();
  }

  /** Closes the file and gives it a lasting name, under which it is kept. It never overwrites. */
  override rename(newName: string): void {
    this.#isRenaming = true;
    try {
      super.rename(newName);
    } finally {
      this.#isRenaming = false;
    }
    this.#hold(undefined);
  }

  /** For `using`: removes the file silently if it is still temporary and `autoRemove` is on, and else closes it. */
  override [Symbol.dispose](): void {
    if (this.#autoRemove && this.#temporary) quietly(() => this.remove());
    else this.close();
  }

  protected override openEngine(mode: OpenMode, given: PermissionOptions): FileEngine {
    if (this.fileName !== "") return reopen(this.fileName, mode, this.#ownerId);
    const options = (given.mode ?? given.permissions) === undefined ? this.#permissions : given;
    const exclusive = mode | OpenMode.ReadWrite | OpenMode.NewOnly;
    const engine = createUnique(this.fileTemplate, (candidate) => candidate.open(exclusive, options));
    super.fileName = engine.name;
    this.#hold(engine);
    return engine;
  }

  #hold(engine: FileEngine | undefined): void {
    this.#temporary = engine;
    this.#cancelRemoval?.();
    this.#cancelRemoval = engine && this.#autoRemove ? removeEngineAtExit(engine) : undefined;
  }

  #forget(): void {
    this.#hold(undefined);
    super.fileName = "";
  }
}
