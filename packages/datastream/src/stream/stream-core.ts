import { BufferDevice, type IODevice, IOError, OpenMode } from "@qio/iodevice";
import { explanationOf } from "@qio/iodevice/support";
import type { Cursor } from "../wire/cursor.ts";
import { DataStreamError } from "../wire/data-stream-error.ts";
import type { ByteOrder, FormatOptions, Precision } from "../wire/options.ts";
import { Reader } from "../wire/reader.ts";
import { Status } from "../wire/status.ts";
import type { Version } from "../wire/version.ts";
import { asBytes, noWindow } from "../wire/window.ts";
import { Writer } from "../wire/writer.ts";
import { Direct } from "./direct.ts";

/** The options of a {@link DataStream}. */
export interface DataStreamOptions extends FormatOptions {
  /** With `false`, a failure only sets `status`: reads then give zero values, and writes do nothing. */
  throwOnError?: boolean | undefined;
}

/** The half of {@link DataStream} that keeps the state: the device, the format, the status and transactions. */
export abstract class StreamCore {
  /** Whether a failure throws, besides setting `status`. */
  throwOnError: boolean;
  /** @internal */
  protected readonly input: Reader;
  /** @internal */
  protected readonly output: Writer;
  /** @internal */
  protected readonly direct: Direct = new Direct();
  #failure: DataStreamError | undefined;
  #device: IODevice | null = null;
  #transactions = 0;
  /** Whether a read has failed, so that the next would not move either. */
  #isStalled = false;

  /** Makes a stream on a device, or a read-only one on bytes. */
  constructor(source: IODevice | Uint8Array | null = null, options: DataStreamOptions = {}) {
    this.throwOnError = options.throwOnError ?? true;
    this.input = new Reader(noWindow, options);
    this.output = new Writer(noWindow, options);
    if (source === null || (typeof source === "object" && "readWindow" in source)) {
      this.#attach(source);
    } else {
      const buffer = new BufferDevice(asBytes(source, "make a stream on"));
      buffer.open(OpenMode.ReadOnly);
      this.#attach(buffer);
    }
  }

  /** The device. The stream keeps no bytes of its own, so the two can be used in turn. */
  get device(): IODevice | null {
    return this.#device;
  }

  set device(device: IODevice | null) {
    if (this.#transactions > 0) throw new TypeError("Cannot change the device: a transaction is in progress");
    this.#attach(device);
  }

  /** The stream version. Like the byte order and the precision, it may change between any two values. */
  get version(): Version {
    return this.input.version;
  }

  set version(version: Version) {
    try {
      this.#setFormat({ version });
    } catch (error) {
      // It has often just been read, so after a failure it is 0.
      if (this.throwOnError || !(error instanceof DataStreamError)) throw error;
      this.failure ??= error;
    }
  }

  /** The order of the bytes in a number. */
  get byteOrder(): ByteOrder {
    return this.input.byteOrder;
  }

  set byteOrder(byteOrder: ByteOrder) {
    this.#setFormat({ byteOrder });
  }

  /** From version 12 on, whether both `float` and `double` take 8 bytes or 4. */
  get precision(): Precision {
    return this.input.precision;
  }

  set precision(precision: Precision) {
    this.#setFormat({ precision });
  }

  /** Whether the data is in Qt 3's readable form. */
  get printable(): boolean {
    return this.input.printable;
  }

  set printable(printable: boolean) {
    this.input.printable = this.output.printable = printable;
    this.#changed();
  }

  /**
   * Whether there is nothing to read now, or no device. Without `throwOnError` it is also true once a read has
   * failed, until the status is reset or the transaction ends, so that a loop on it ends as it does in Qt.
   */
  get atEnd(): boolean {
    return (this.#isStalled && !this.throwOnError) || (this.#device?.atEnd ?? true);
  }

  /** The first failure since the last `resetStatus`. Setting it has effect only while it is `Ok`, as in Qt. */
  get status(): Status {
    return this.failure?.status ?? Status.Ok;
  }

  set status(status: Status) {
    if (status !== Status.Ok) this.failure ??= this.#declared(status, "its status was set to a failure");
  }

  /** The error behind `status`, whether or not it was thrown. */
  get error(): DataStreamError | null {
    return this.failure ?? null;
  }

  /** Clears the status, so that the stream works again. */
  resetStatus(): void {
    this.failure = undefined;
    this.#isStalled = false;
  }

  /** Starts a read transaction. They nest, and starting the outermost clears the status. */
  startTransaction(): void {
    if (this.#device === null) throw new TypeError("Cannot start a transaction: the stream has no device");
    if (this.#transactions === 0) {
      this.#device.startTransaction();
      this.resetStatus();
    }
    this.#transactions++;
  }

  /** Ends a transaction, and says whether it read all it asked for. After a short read, the outermost goes back. */
  commitTransaction(): boolean {
    this.#endTransaction("commit", this.failure);
    return this.failure === undefined;
  }

  /** Ends a transaction as a short read, unless it has already failed in another way. */
  rollbackTransaction(): void {
    this.#endTransaction(
      "roll back",
      this.failure ?? this.#declared(Status.ReadPastEnd, "it was rolled back"),
    );
  }

  /** Ends a transaction as corrupt data. What it read stays read. */
  abortTransaction(): void {
    this.#endTransaction("abort", this.#declared(Status.ReadCorruptData, "its transaction was aborted"));
  }

  /**
   * Runs `read` in a transaction and gives its result. If the data runs out, it gives `undefined` and leaves the
   * stream as it was, to be tried again when more has arrived. Any other exception aborts, and is thrown on.
   */
  transaction<Result>(read: (stream: this) => Result): Result | undefined {
    this.startTransaction();
    let result: Result | undefined;
    try {
      result = read(this);
    } catch (error) {
      if (!this.#isWorthRetrying) {
        if (this.status === Status.Ok || this.status === Status.ReadPastEnd) this.abortTransaction();
        else this.commitTransaction();
        throw error;
      }
    }
    if (this.commitTransaction()) return result;
    if (this.#transactions === 0 && this.#isWorthRetrying) this.resetStatus();
    return undefined;
  }

  /** @internal */
  protected get failure(): DataStreamError | undefined {
    return this.#failure;
  }

  /** @internal */
  protected set failure(failure: DataStreamError | undefined) {
    this.#failure = failure;
    this.#changed();
  }

  /** @internal Does as `record` does, and throws if the stream is set to. */
  protected fail(cursor: Cursor, thrown: unknown, type: string): void {
    this.record(cursor, thrown, type);
    if (this.throwOnError) throw this.failure;
  }

  /** @internal Records what a reader or writer threw, unless an earlier failure stands. */
  protected record(cursor: Cursor, thrown: unknown, type: string): void {
    this.failure ??= cursor.toError(thrown, type);
    if (cursor === this.output) this.#reportLoss(this.failure);
    if (cursor === this.input) this.#isStalled = true;
  }

  /** What is written so far lacks a value. A device that saves all or nothing has to know, unless it already does. */
  #reportLoss(failure: DataStreamError): void {
    const { cause, path, offset, reason } = failure;
    const place = path && `in ${path} at offset ${offset}, `;
    const parts = { action: "write a value", ...explanationOf(failure), reason: place + reason };
    const loss = new IOError(parts, { kind: "WriteError", cause: failure });
    const known = this.#device?.errorString;
    if (known === loss.message || (cause instanceof IOError && known === cause.message)) return;
    this.#device?.setError(loss);
  }

  /** A short read with a cause is a device's failure, which waiting does not mend. */
  get #isWorthRetrying(): boolean {
    return this.failure?.status === Status.ReadPastEnd && this.failure.cause === undefined;
  }

  #attach(device: IODevice | null): void {
    this.#device = device;
    this.#isStalled = false;
    this.input.window = device?.readWindow ?? noWindow;
    this.output.window = device?.writeWindow ?? noWindow;
    this.input.source = this.output.sink = device ?? undefined;
    this.#changed();
  }

  #setFormat({ version, byteOrder, precision }: FormatOptions): void {
    this.input.setFormat(version, byteOrder, precision);
    this.output.setFormat(version, byteOrder, precision);
    this.#changed();
  }

  #changed(): void {
    this.direct.update(this.input, this.output, this.#failure !== undefined);
  }

  #declared(status: Status, cause: string): DataStreamError {
    return new DataStreamError(`Cannot use the stream: ${cause}`, { status, offset: this.input.offset });
  }

  #endTransaction(verb: string, failure: DataStreamError | undefined): void {
    if (this.#transactions === 0) throw new TypeError(`Cannot ${verb} a transaction: none is in progress`);
    this.failure = failure;
    if (--this.#transactions > 0) return;
    this.#isStalled = false;
    // Closing the device has ended its transaction already.
    if (!this.#device?.isTransactionStarted) return;
    if (this.status === Status.ReadPastEnd) this.#device.rollbackTransaction();
    else this.#device.commitTransaction();
  }
}
