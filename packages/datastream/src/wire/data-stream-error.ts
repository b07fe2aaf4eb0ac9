import { type FailureParts, QioError } from "@qio/iodevice/support";
import type { Status } from "./status.ts";

/** What a {@link DataStreamError} knows besides its message. */
export interface DataStreamErrorOptions {
  status: Status;
  offset?: number | undefined;
  path?: string | undefined;
  cause?: unknown;
}

const brand = Symbol.for("qio.DataStreamError");

/**
 * Data that cannot be read, or a value that cannot be written.
 *
 * @example
 * ```ts
 * import { DataStreamError, decode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * try {
 *   decode(qt.struct({ id: qt.qint32, name: qt.QString }), Uint8Array.of(0, 0, 0, 1));
 * } catch (error) {
 *   if (error instanceof DataStreamError) console.log(error.path, error.offset); // name 4
 * }
 * ```
 */
export class DataStreamError extends QioError {
  override readonly name: string = "DataStreamError";
  /** What kind of failure it is. */
  readonly status: Status;
  /** Where in the data it happened, in bytes. */
  readonly offset: number;
  /** The field concerned, such as `rooms[12].name`. Empty for the value as a whole. */
  readonly path: string;

  constructor(
    message: string | FailureParts,
    { status, offset = 0, path = "", cause }: DataStreamErrorOptions,
  ) {
    super(message, cause);
    this.status = status;
    this.offset = offset;
    this.path = path;
  }

  /** @internal */
  get [brand](): true {
    return true;
  }

  /** Makes `instanceof` hold in a program that has loaded both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass, which keeps the usual test
    if (this !== DataStreamError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && brand in value;
  }
}
