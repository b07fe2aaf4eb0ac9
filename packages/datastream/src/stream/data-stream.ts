import type { Reader } from "../wire/reader.ts";
import { claim } from "./direct.ts";
import { ValueStream } from "./value-stream.ts";

/**
 * Reads and writes values on a device, like Qt's QDataStream.
 *
 * @throws A `DataStreamError` from the first read or write that fails, and from every later one until `resetStatus`.
 * With `throwOnError: false`, only `status` and `error` tell of it.
 * @example
 * ```ts
 * import { DataStream, Version } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 * import { File } from "@qio/file";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using file = File.open("contacts.dat", OpenMode.ReadOnly);
 * const stream = new DataStream(file, { version: Version.Qt_5_15 });
 * const magic = stream.readUint32();
 * const contacts = stream.read(qt.QList(qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QStringList })));
 * console.log(magic.toString(16), contacts[0].name);
 * ```
 */
export class DataStream extends ValueStream {
  /**
   * @internal V8 forgets a class's layout, and drops all code tuned for it, whenever a collection finds no
   * instance. This one keeps that from happening between short-lived streams.
   */
  static readonly resident: DataStream = new DataStream(new Uint8Array(0));

  /** Reads a `qint8`. */
  readInt8(): number {
    const at = claim(this.direct.reading, 1);
    if (at < 0) return this.#read("qint8", 0, (input) => input.readInt8());
    return this.direct.reading.view.getInt8(at);
  }

  /** Reads a `quint8`. */
  readUint8(): number {
    const at = claim(this.direct.reading, 1);
    if (at < 0) return this.#read("quint8", 0, (input) => input.readUint8());
    return this.direct.reading.view.getUint8(at);
  }

  /** Reads a `qint16`. */
  readInt16(): number {
    const at = claim(this.direct.reading, 2);
    if (at < 0) return this.#read("qint16", 0, (input) => input.readInt16());
    return this.direct.reading.view.getInt16(at, this.direct.littleEndian);
  }

  /** Reads a `quint16`. */
  readUint16(): number {
    const at = claim(this.direct.reading, 2);
    if (at < 0) return this.#read("quint16", 0, (input) => input.readUint16());
    return this.direct.reading.view.getUint16(at, this.direct.littleEndian);
  }

  /** Reads a `qint32`. */
  readInt32(): number {
    const at = claim(this.direct.reading, 4);
    if (at < 0) return this.#read("qint32", 0, (input) => input.readInt32());
    return this.direct.reading.view.getInt32(at, this.direct.littleEndian);
  }

  /** Reads a `quint32`. */
  readUint32(): number {
    const at = claim(this.direct.reading, 4);
    if (at < 0) return this.#read("quint32", 0, (input) => input.readUint32());
    return this.direct.reading.view.getUint32(at, this.direct.littleEndian);
  }

  /** Reads a `qint64`. */
  readInt64(): bigint {
    return this.#read("qint64", 0n, (input) => input.readInt64());
  }

  /** Reads a `quint64`. */
  readUint64(): bigint {
    return this.#read("quint64", 0n, (input) => input.readUint64());
  }

  /** Reads a `bool`. */
  readBool(): boolean {
    return this.#read("bool", false, (input) => input.readBool());
  }

  /** Reads a `float`, which from version 12 on takes 8 bytes unless the precision is single. */
  readFloat(): number {
    return this.#read("float", 0, (input) => input.readFloat());
  }

  /** Reads a `double`, which from version 12 on takes 4 bytes if the precision is single. */
  readDouble(): number {
    const at = this.direct.wide ? claim(this.direct.reading, 8) : -1;
    if (at < 0) return this.#read("double", 0, (input) => input.readDouble());
    return this.direct.reading.view.getFloat64(at, this.direct.littleEndian);
  }

  /** Reads a size and that many bytes, or `null`. */
  readBytes(): Uint8Array | null {
    return this.#read("bytes", null, (input) => input.readBytes());
  }

  /** Reads exactly `size` bytes. */
  readRawData(size: number): Uint8Array {
    return this.#read("raw data", null, (input) => input.readRawData(size)) ?? new Uint8Array(0);
  }

  /** Passes over exactly `size` bytes, and gives that count. */
  skipRawData(size: number): number {
    this.#read("raw data", undefined, (input) => input.skipRawData(size));
    return this.failure === undefined ? size : 0;
  }

  /** Writes a `qint8`. */
  writeInt8(value: number): void {
    const at =
      typeof value === "number" && (value << 24) >> 24 === value ? claim(this.direct.writing, 1) : -1;
    if (at < 0) this.writeWith("qint8", value, (output, value) => output.writeInt8(value));
    else this.direct.writing.view.setInt8(at, value);
  }

  /** Writes a `quint8`. */
  writeUint8(value: number): void {
    const at = typeof value === "number" && (value & 0xff) === value ? claim(this.direct.writing, 1) : -1;
    if (at < 0) this.writeWith("quint8", value, (output, value) => output.writeUint8(value));
    else this.direct.writing.view.setUint8(at, value);
  }

  /** Writes a `qint16`. */
  writeInt16(value: number): void {
    const at =
      typeof value === "number" && (value << 16) >> 16 === value ? claim(this.direct.writing, 2) : -1;
    if (at < 0) this.writeWith("qint16", value, (output, value) => output.writeInt16(value));
    else this.direct.writing.view.setInt16(at, value, this.direct.littleEndian);
  }

  /** Writes a `quint16`. */
  writeUint16(value: number): void {
    const at = typeof value === "number" && (value & 0xffff) === value ? claim(this.direct.writing, 2) : -1;
    if (at < 0) this.writeWith("quint16", value, (output, value) => output.writeUint16(value));
    else this.direct.writing.view.setUint16(at, value, this.direct.littleEndian);
  }

  /** Writes a `qint32`. */
  writeInt32(value: number): void {
    const at = typeof value === "number" && (value | 0) === value ? claim(this.direct.writing, 4) : -1;
    if (at < 0) this.writeWith("qint32", value, (output, value) => output.writeInt32(value));
    else this.direct.writing.view.setInt32(at, value, this.direct.littleEndian);
  }

  /** Writes a `quint32`. */
  writeUint32(value: number): void {
    const at = typeof value === "number" && value >>> 0 === value ? claim(this.direct.writing, 4) : -1;
    if (at < 0) this.writeWith("quint32", value, (output, value) => output.writeUint32(value));
    else this.direct.writing.view.setUint32(at, value, this.direct.littleEndian);
  }

  /** Writes a `qint64`, from a `bigint` or a safe integer. */
  writeInt64(value: bigint | number): void {
    this.writeWith("qint64", value, (output, value) => output.writeInt64(value));
  }

  /** Writes a `quint64`, from a `bigint` or a safe integer. */
  writeUint64(value: bigint | number): void {
    this.writeWith("quint64", value, (output, value) => output.writeUint64(value));
  }

  /** Writes a `bool`. */
  writeBool(value: boolean): void {
    this.writeWith("bool", value, (output, value) => output.writeBool(value));
  }

  /** Writes a `float`, which from version 12 on takes 8 bytes unless the precision is single. */
  writeFloat(value: number): void {
    this.writeWith("float", value, (output, value) => output.writeFloat(value));
  }

  /** Writes a `double`, which from version 12 on takes 4 bytes if the precision is single. */
  writeDouble(value: number): void {
    const at = typeof value === "number" && this.direct.wide ? claim(this.direct.writing, 8) : -1;
    if (at < 0) this.writeWith("double", value, (output, value) => output.writeDouble(value));
    else this.direct.writing.view.setFloat64(at, value, this.direct.littleEndian);
  }

  /** Writes a size and the bytes. */
  writeBytes(bytes: Uint8Array | null): void {
    this.writeWith("bytes", bytes, (output, bytes) => output.writeBytes(bytes));
  }

  /** Writes the bytes alone, and gives their count. */
  writeRawData(bytes: Uint8Array): number {
    this.writeWith("raw data", bytes, (output, bytes) => output.writeRawData(bytes));
    return this.failure === undefined ? bytes.length : 0;
  }

  #read<Value>(type: string, zero: Value, read: (input: Reader) => Value): Value {
    try {
      if (this.failure !== undefined) throw this.failure;
      return read(this.input);
    } catch (thrown) {
      this.fail(this.input, thrown, type);
      return zero;
    }
  }
}
