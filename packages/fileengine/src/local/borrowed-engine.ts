import { type FileErrorKind, IOError, OpenMode } from "@qio/iodevice";
import { type Access, ownerBits } from "../engine/engine-entry.ts";
import { type Action, engineError } from "../engine/engine-error.ts";
import { Descriptor } from "./descriptor.ts";
import { LocalEngine } from "./local-engine.ts";

/** A local engine with no name, over a descriptor that someone else opened. */
export class BorrowedEngine extends LocalEngine {
  readonly #fd: number;
  readonly #autoClose: boolean;
  #isSpent = false;

  constructor(fd: number, autoClose: boolean) {
    super("");
    this.#fd = fd;
    this.#autoClose = autoClose;
  }

  override open(mode: OpenMode): void {
    super.open(mode);
    const offset = this.descriptor?.offset?.value;
    if (offset && !(mode & OpenMode.Append)) this.seek(offset);
  }

  override isPermitted(access: Access): boolean {
    return ((this.stat()?.mode ?? 0) & ownerBits[access]) !== 0;
  }

  protected override openData(): void {
    // The number of a closed descriptor may be another file's by now.
    if (this.#isSpent) throw this.fail("OpenError", "open", "it has been closed", "EBADF");
    this.descriptor = Descriptor.borrow(this.#fd);
  }

  protected override closeData(): void {
    this.#isSpent = this.#autoClose;
    if (this.#autoClose) super.closeData();
    else this.release();
  }

  protected override fail(kind: FileErrorKind, action: Action, cause: unknown, code?: string): IOError {
    const named =
      cause instanceof IOError ? cause : engineError(kind, action, `descriptor ${this.#fd}`, cause, code);
    return super.fail(kind, action, named);
  }
}
