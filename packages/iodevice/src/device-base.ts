import { type FileErrorKind, IOError } from "./io-error.ts";
import type { OpenMode } from "./open-mode.ts";
import { explanationOf } from "./support/failures.ts";

/** The part of {@link IODevice} that a subclass deals with: the methods that it overrides, and how it reports errors. */
export abstract class DeviceBase {
  #error: IOError | undefined;

  /**
   * Reads up to `target.length` bytes at `position`, and gives their count. A sequential device ignores `position`. The
   * read may be short. A count of 0 means the end, or "nothing yet" while `expectsMore` is true. Do not keep `target`
   * after the call.
   */
  protected abstract readData(target: Uint8Array, position: number): number;

  /**
   * Writes some or all of `source` at `position`, and gives the count, at least 1. Do not keep `source` after the call.
   */
  protected writeData(_source: Uint8Array, _position: number): number {
    throw this.fail("WriteError", "write to", "it does not support writing", "ENOTSUP");
  }

  /** The size of the data, or for a sequential device how many bytes are known to be ready for `readData`. */
  protected dataSize(): number {
    return 0;
  }

  /** Acquires what the device needs, and gives the mode in force, which may have more flags than were asked for. */
  protected openData(mode: OpenMode): OpenMode {
    return mode;
  }

  /** Passes on whatever `writeData` has held back. */
  protected flushData(): void {}

  /** Releases what `openData` acquired. It is called even when the last flush has failed. */
  protected closeData(): void {}

  /** The name that this device's errors carry as their `path`, if it has one. */
  protected get errorPath(): string | undefined {
    return undefined;
  }

  /** Whether the data can be read only once and in order, as on a socket. Such a device cannot seek. */
  get isSequential(): boolean {
    return false;
  }

  /** Whether bytes may still arrive after a read has found none, as on a connected socket. */
  get expectsMore(): boolean {
    return false;
  }

  /** The kind of the last error, or `"NoError"`. */
  get error(): FileErrorKind {
    return this.#error?.kind ?? "NoError";
  }

  /** The message of the last error, or `""`. */
  get errorString(): string {
    return this.#error?.message ?? "";
  }

  /** Records a failure. Every error of the device passes through here, as do those of streams writing to it. */
  setError(error: IOError): void {
    this.#error = error;
  }

  /** Forgets the last error. */
  unsetError(): void {
    this.#error = undefined;
  }

  /** Records and gives the error `Cannot <action> <this device>: <cause>`. An `IOError` is kept as it is. */
  protected fail(kind: FileErrorKind, action: string, cause: unknown, code?: string): IOError {
    const path = this.errorPath;
    const message = {
      action: `${action} ${path === undefined ? "the device" : `"${path}"`}`,
      ...explanationOf(cause),
    };
    const options = { kind, code, path, cause: typeof cause === "string" ? undefined : cause };
    const error = cause instanceof IOError ? cause : new IOError(message, options);
    if (error !== this.#error) this.setError(error);
    return error;
  }

  /** @internal */
  protected requireCount(count: number, kind: FileErrorKind, action: string): void {
    if (Number.isSafeInteger(count) && count >= 0) return;
    throw this.fail(kind, action, `${count} is not a whole number of bytes, 0 or more`, "EINVAL");
  }

  /** @internal */
  protected requireByte(byte: number, kind: FileErrorKind, action: string): void {
    if (byte !== (byte & 0xff)) throw this.fail(kind, action, `${byte} is not a byte, 0 to 255`, "EINVAL");
  }
}
