import type { ByteWindow } from "@qio/iodevice";
import { type Explanation, explanationOf } from "@qio/iodevice/support";
import { DataStreamError } from "./data-stream-error.ts";
import {
  type ByteOrder,
  checkOption,
  defaultLimits,
  type FormatOptions,
  type FullLimits,
  type Precision,
  resolveLimits,
} from "./options.ts";
import { type PathStep, prependStep } from "./path.ts";
import { Status } from "./status.ts";
import { noUserTypes, type UserTypeSource } from "./user-types.ts";
import { isVersion, knownVersions } from "./version.ts";

/** A failure on its way out, gathering its path. It is no `Error`, since a short read is routine on a socket. */
export class Fault {
  readonly isQioFault = true;
  path = "";
  declare readonly explanation: Explanation;
  declare readonly status: Status;
  declare readonly offset: number;
  declare readonly cause: unknown;

  constructor(explanation: Explanation, status: Status, offset: number, cause?: unknown) {
    Object.assign(this, { explanation, status, offset, cause });
  }
}

/** No `instanceof`: a codec of the CommonJS build may be read by a reader of the ESM one. */
function isFault(thrown: unknown): thrown is Fault {
  return (thrown as Fault | null | undefined)?.isQioFault === true;
}

/** What a reader and a writer have in common: the format, the place in the data, and the way to fail. */
export abstract class Cursor {
  /** The stream version. */
  declare version: number;
  /** @internal */
  declare littleEndian: boolean;
  /** @internal */
  declare single: boolean;
  /** @internal */
  declare printable: boolean;
  /** @internal */
  declare refusesUnknownFields: boolean;
  /** @internal */
  declare userTypes: UserTypeSource;
  /** @internal */
  declare limits: FullLimits;
  /** @internal */
  declare window: ByteWindow;
  /** @internal The structs that are being read or written, outermost first, for fields that depend on others. */
  declare records: Record<string, unknown>[];
  /** @internal How many calls of `enter` are open. */
  declare depth: number;

  /** @internal */
  constructor(window: ByteWindow, options: FormatOptions | undefined) {
    this.window = window;
    this.records = [];
    this.depth = 0;
    this.configure(options);
  }

  /** @internal */
  abstract get isWriter(): boolean;

  /** The offset of the next byte in the data. */
  get offset(): number {
    return this.window.origin + this.window.cursor;
  }

  /** The order of the bytes in a number. */
  get byteOrder(): ByteOrder {
    return this.littleEndian ? "little" : "big";
  }

  /** How wide floating-point numbers are, from version 12 on. */
  get precision(): Precision {
    return this.single ? "single" : "double";
  }

  /** @internal The format as options, for another reader or writer. */
  get format(): FormatOptions {
    const { version, byteOrder, precision, printable, userTypes, limits } = this;
    return { version, byteOrder, precision, printable, userTypes, limits };
  }

  /** @internal The version, byte order, precision and printable mode as one number, to tell formats apart quickly. */
  get formatKey(): number {
    return this.version * 8 + (this.littleEndian ? 4 : 0) + (this.single ? 2 : 0) + (this.printable ? 1 : 0);
  }

  /**
   * @internal Sets the whole format, with the defaults for what is not given. It runs for every small message, and is
   * fast while it sees few shapes of object, so the library's own readers and writers pass no options where they can.
   */
  configure(options: FormatOptions | undefined): void {
    this.version = 20;
    this.littleEndian = false;
    this.single = false;
    this.printable = options?.printable === true;
    this.refusesUnknownFields = options?.refuseUnknownFields === true;
    this.userTypes = options?.userTypes ?? noUserTypes;
    this.limits = options?.limits === undefined ? defaultLimits : resolveLimits(options.limits);
    this.setFormat(options?.version, options?.byteOrder, options?.precision);
  }

  /** @internal Changes those of the version, byte order and precision that are given. */
  setFormat(version?: number, byteOrder?: ByteOrder, precision?: Precision): void {
    if (version !== undefined) {
      if (!isVersion(version)) {
        const message = {
          action: `use ${version} as the stream version`,
          reason: `qio knows ${knownVersions}`,
        };
        throw new DataStreamError(message, { status: Status.ReadCorruptData, offset: this.offset });
      }
      this.version = version;
    }
    if (byteOrder !== undefined) {
      checkOption("byteOrder", byteOrder, ["big", "little"]);
      this.littleEndian = byteOrder === "little";
    }
    if (precision !== undefined) {
      checkOption("precision", precision, ["double", "single"]);
      this.single = precision === "single";
    }
  }

  /** @internal Whether a `float`, or a `double`, takes 8 bytes in this format. */
  isWide(isDouble: boolean): boolean {
    return this.version < 12 ? isDouble : !this.single;
  }

  /**
   * Stops with a `DataStreamError` that gives `reason`, the offset and the field's path. The status is by
   * default `ReadCorruptData` in a reader, and `WriteFailed` in a writer.
   */
  fail(reason: string, status: Status = this.#usualStatus, offset: number = this.offset): never {
    throw new Fault({ reason }, status, offset);
  }

  /** @internal The same as `fail`, with advice. */
  failWith(
    explanation: Explanation,
    status: Status = this.#usualStatus,
    offset: number = this.offset,
  ): never {
    throw new Fault(explanation, status, offset);
  }

  /** @internal Fails because `amount` is above one of the limits. */
  failLimit(limit: keyof FullLimits, amount: string, offset?: number): never {
    const advice = "if the layout, version and byte order are right, raise it";
    const option = `limits.${limit}`;
    const reason = `${amount} is above ${option} (${this.limits[limit]})`;
    this.failWith({ reason, advice, option }, Status.SizeLimitExceeded, offset);
  }

  /** @internal Goes one level into a type that can hold itself. Pair it with `depth--`; a failure need not. */
  enter(): void {
    if (++this.depth > this.limits.maxDepth) this.failLimit("maxDepth", `a nesting depth of ${this.depth}`);
  }

  /** @internal Adds `step` to the path of whatever was thrown further in. Throw the result. */
  within(thrown: unknown, step?: PathStep): Fault {
    const fault = isFault(thrown) ? thrown : this.#toFault(thrown);
    if (step !== undefined) fault.path = prependStep(step, fault.path);
    return fault;
  }

  /** @internal The error for the user. */
  toError(thrown: unknown, type: string): DataStreamError {
    const { explanation, status, offset, path, cause } = this.within(thrown);
    const shown = path.length > 200 ? `${path.slice(0, 100)}…${path.slice(-100)}` : path;
    const action = `${this.isWriter ? "write" : "read"} ${shown || type} at offset ${offset}`;
    return new DataStreamError({ action, ...explanation }, { status, offset, path, cause });
  }

  /** @internal Forgets what the last value left behind. */
  begin(): void {
    this.depth = 0;
    if (this.records.length > 0) this.records = [];
  }

  /** @internal Leaves the levels and structs that a failed part had entered, since its codec may catch the failure. */
  protected backOut(depth: number, records: number): void {
    this.depth = depth;
    this.records.length = records;
  }

  get #usualStatus(): Status {
    return this.isWriter ? Status.WriteFailed : Status.ReadCorruptData;
  }

  /** V8 throws a `RangeError` when a string, map, buffer or the stack would grow too large. */
  #toFault(thrown: unknown): Fault {
    const status = thrown instanceof RangeError ? Status.SizeLimitExceeded : this.#usualStatus;
    return new Fault(explanationOf(thrown), status, this.offset, thrown);
  }
}
