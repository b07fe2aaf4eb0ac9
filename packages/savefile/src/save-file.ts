import type { FileEngine } from "@qio/fileengine";
import { type DeviceOptions, type FileErrorKind, IODevice, type IOError, OpenMode } from "@qio/iodevice";
import { commitDraft } from "./commit.ts";
import { type Draft, discardDraft, openDraft } from "./draft.ts";
import { type SaveOptions, type Settings, settingsOf } from "./options.ts";
import { failure } from "./save-error.ts";
import { quietly, runSync } from "./steps.ts";
import { findTarget } from "./target.ts";

/** Settings of a {@link SaveFile}. */
export interface SaveFileOptions extends SaveOptions, DeviceOptions {}

/** The kinds of error after which the contents are not what the caller meant. */
const SPOILING: readonly FileErrorKind[] = ["WriteError", "ResourceError", "ResizeError", "PositionError"];

/**
 * A device that replaces a file wholly or not at all, like Qt's QSaveFile. Writes go to a temporary file beside
 * the target, and `commit` puts that in the target's place. Any failed write makes `commit` fail, caught or not.
 *
 * @throws A `SaveError` from `open` and `commit`, and an `IOError` from a write that fails.
 * @example
 * ```ts
 * import { SaveFile } from "@qio/savefile";
 *
 * using file = SaveFile.open("notes.txt");
 * file.write("first line\n");
 * file.commit(); // Without this, the old file stays as it was.
 * ```
 */
export class SaveFile extends IODevice {
  readonly #settings: Settings;
  #fileName: string;
  /** Set from `open` until the save is committed, cancelled or disposed of. */
  #draft: Draft | undefined;
  /** The first reason why this save must not be committed. */
  #spoiled: IOError | undefined;

  /** Starts a save of `path`. */
  static open(path: string, options?: SaveFileOptions): SaveFile {
    const file = new SaveFile(path, options);
    file.open();
    return file;
  }

  /** Makes a closed device. The name is resolved by `open`. */
  constructor(path = "", options: SaveFileOptions = {}) {
    const settings = settingsOf(options);
    super(options);
    this.#settings = settings;
    this.#fileName = path;
  }

  /** The target's name, as it was given. It can be set while the device is closed. */
  get fileName(): string {
    return this.#fileName;
  }

  set fileName(path: string) {
    if (this.isOpen) throw this.fail("UnspecifiedError", "change the name of", "it is open", "EINVAL");
    this.#fileName = path;
  }

  /** Starts a save, with empty contents. `Text` and `Unbuffered` may be added to `WriteOnly`. */
  override open(mode: OpenMode = OpenMode.WriteOnly): void {
    super.open(mode);
  }

  /** Cuts the new contents, or grows them with zeros. A position past the new end moves back to it. */
  resize(size: number): void {
    if (!this.isOpen) throw this.fail("ResizeError", "resize", "it is not open", "EBADF");
    this.flush();
    this.#use((file) => file.setSize(size));
    if (this.pos > size) this.seek(size);
  }

  /**
   * Ends the save: sets the metadata, syncs the file, renames it and syncs the folder. Once this returns, the new
   * contents would outlive a power cut. Otherwise it throws a `SaveError`. Either way the device is then closed.
   */
  commit(): void {
    if (!this.isOpen) throw this.fail("WriteError", "commit", "it is not open", "EBADF");
    try {
      if (!this.#spoiled) this.flush();
      const draft = this.#draft;
      if (this.#spoiled || !draft) throw this.#spoiled;
      this.#draft = undefined;
      runSync(commitDraft(draft));
    } catch (error) {
      const isEarlier = error === this.#spoiled && this.#draft;
      const explain = (why: string): string => (isEarlier ? `a write failed: ${why}` : why);
      throw this.fail("WriteError", "commit", failure(this.#fileName, error, explain));
    } finally {
      this.#abandon();
    }
  }

  /** Gives the save up, and removes the temporary file. Further writes have no effect, and `commit` throws. */
  cancelWriting(): void {
    const draft = this.#draft;
    if (!draft) return;
    this.#draft = undefined;
    this.fail("WriteError", "save", "writing was cancelled", "ECANCELED");
    runSync(discardDraft(draft));
  }

  /** Not allowed, since it could mean either keeping the contents or dropping them. It always throws. */
  override close(): never {
    const advice = "call commit() to save it, or cancelWriting() to give it up";
    throw this.fail("UnspecifiedError", "close", `a SaveFile has no close: ${advice}`, "EINVAL");
  }

  /** Gives up a save that has not been committed, for `using`. It never throws. */
  override [Symbol.dispose](): void {
    this.#abandon();
  }

  /** Records a failure. One that leaves the contents wrong also dooms the save, and `unsetError` does not undo that. */
  override setError(error: IOError): void {
    super.setError(error);
    if (SPOILING.includes(error.kind)) this.#spoiled ??= error;
  }

  protected override get errorPath(): string {
    return this.#fileName;
  }

  protected override openData(mode: OpenMode): OpenMode {
    if (mode & (OpenMode.ReadOnly | OpenMode.Append | OpenMode.NewOnly | OpenMode.ExistingOnly)) {
      const cause = "a SaveFile takes WriteOnly, and none of ReadOnly, Append, NewOnly and ExistingOnly";
      throw this.fail("OpenError", "open", cause, "EINVAL");
    }
    this.#draft = runSync(openDraft(findTarget(this.#fileName), this.#settings));
    this.#spoiled = undefined;
    return mode;
  }

  protected override dataSize(): number {
    return this.#draft?.file.size ?? 0;
  }

  protected override readData(): number {
    return 0;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    const write = (file: FileEngine): number => {
      if (file.pos !== position) file.seek(position);
      return file.write(source);
    };
    return this.#use(write) ?? source.length;
  }

  protected override flushData(): void {
    this.#use((file) => file.flush());
  }

  /** Changes the temporary file, if there still is one. A failure of any kind dooms the save. */
  #use<T>(change: (file: FileEngine) => T): T | undefined {
    try {
      return this.#draft && change(this.#draft.file);
    } catch (cause) {
      const error = this.fail("WriteError", "write to", failure(this.#fileName, cause));
      this.#spoiled ??= error;
      throw error;
    }
  }

  #abandon(): void {
    if (this.#draft) runSync(quietly(discardDraft(this.#draft)));
    this.#draft = undefined;
    this.closeWithoutFlush();
  }
}
