import { type FailureParts, QioError } from "./support/qio-error.ts";

/** Qt's number for each kind of error. qio itself reports the name: see {@link FileErrorKind}. */
export const FileError = {
  NoError: 0,
  ReadError: 1,
  WriteError: 2,
  FatalError: 3,
  ResourceError: 4,
  OpenError: 5,
  AbortError: 6,
  TimeOutError: 7,
  UnspecifiedError: 8,
  RemoveError: 9,
  RenameError: 10,
  PositionError: 11,
  ResizeError: 12,
  PermissionsError: 13,
  CopyError: 14,
} as const;

/** What kind of operation failed, by its name in Qt's `FileError`. */
export type FileErrorKind = keyof typeof FileError;

/** What an {@link IOError} knows besides its message. */
export interface IOErrorOptions {
  kind: FileErrorKind;
  /** A POSIX name such as `"ENOENT"`. By default, that of `cause`. */
  code?: string | undefined;
  path?: string | undefined;
  cause?: unknown;
}

const brand = Symbol.for("qio.IOError");

/**
 * A failure of a device or a file engine. Its message reads `Cannot <action>: <reason>`.
 *
 * @example
 * ```ts
 * import { BufferDevice, IOError } from "@qio/iodevice";
 *
 * try {
 *   new BufferDevice().readAll();
 * } catch (error) {
 *   if (error instanceof IOError) console.log(error.kind, error.code); // ReadError EBADF
 * }
 * ```
 */
export class IOError extends QioError {
  override readonly name: string = "IOError";
  /** What kind of operation failed. */
  readonly kind: FileErrorKind;
  /** The POSIX name of the cause, such as `"ENOENT"`, where there is one. */
  readonly code: string | undefined;
  /** The file concerned, where there is one. */
  readonly path: string | undefined;

  constructor(message: string | FailureParts, options: IOErrorOptions) {
    const { kind, code, path, cause } = options;
    super(message, cause);
    const inherited = (cause as { code?: unknown } | null | undefined)?.code;
    this.kind = kind;
    this.code = code ?? (typeof inherited === "string" ? inherited : undefined);
    this.path = path;
  }

  /** @internal */
  get [brand](): true {
    return true;
  }

  /** Makes `instanceof` hold in a program that has loaded both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass, which keeps the usual test
    if (this !== IOError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && brand in value;
  }
}
