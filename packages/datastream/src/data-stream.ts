import { OpenMode } from "@qio/iodevice";
import type { Codec } from "./codec.ts";
import { shapeOf } from "./shape.ts";
import { StreamCore } from "./stream-core.ts";
import type { Reader } from "./wire/reader.ts";
import type { Writer } from "./wire/writer.ts";
import { zeroValue } from "./zero-value.ts";

/**
 * Reads and writes values on a device, like Qt's QDataStream. The first failure throws a `DataStreamError`, and
 * stands until `resetStatus`.
 */
export class DataStream extends StreamCore {
  /** Reads a value of any type. */
  read<Value>(codec: Codec<Value, never>): Value {
    const { input } = this;
    try {
      if (this.failure !== undefined) throw this.failure;
      input.emptyItems = input.inflatedBytes = 0;
      return codec.read(input);
    } catch (thrown) {
      this.fail(input, thrown, codec.name);
      return zeroValue(shapeOf(codec)) as Value;
    }
  }

  /** Writes a value of any type. If it does not fit, as much of it as is still buffered is taken back. */
  write<Input>(codec: Codec<unknown, Input>, value: NoInfer<Input>): void {
    this.#write(codec.name, (output) => {
      const { window } = output;
      if (window.cursor === window.limit) output.reserve(0);
      const start = output.offset;
      try {
        codec.write(output, value);
      } catch (thrown) {
        const fault = output.within(thrown);
        window.cursor = Math.max(0, start - window.origin);
        throw fault;
      }
    });
  }

  /** Reads a `qint8`. */
  readInt8(): number {
    return this.#read("qint8", 0, (input) => input.readInt8());
  }

  /** Reads a `quint8`. */
  readUint8(): number {
    return this.#read("quint8", 0, (input) => input.readUint8());
  }

  /** Reads a `qint16`. */
  readInt16(): number {
    return this.#read("qint16", 0, (input) => input.readInt16());
  }

  /** Reads a `quint16`. */
  readUint16(): number {
    return this.#read("quint16", 0, (input) => input.readUint16());
  }

  /** Reads a `qint32`. */
  readInt32(): number {
    return this.#read("qint32", 0, (input) => input.readInt32());
  }

  /** Reads a `quint32`. */
  readUint32(): number {
    return this.#read("quint32", 0, (input) => input.readUint32());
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
    return this.#read("double", 0, (input) => input.readDouble());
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
    this.#write("qint8", (output) => output.writeInt8(value));
  }

  /** Writes a `quint8`. */
  writeUint8(value: number): void {
    this.#write("quint8", (output) => output.writeUint8(value));
  }

  /** Writes a `qint16`. */
  writeInt16(value: number): void {
    this.#write("qint16", (output) => output.writeInt16(value));
  }

  /** Writes a `quint16`. */
  writeUint16(value: number): void {
    this.#write("quint16", (output) => output.writeUint16(value));
  }

  /** Writes a `qint32`. */
  writeInt32(value: number): void {
    this.#write("qint32", (output) => output.writeInt32(value));
  }

  /** Writes a `quint32`. */
  writeUint32(value: number): void {
    this.#write("quint32", (output) => output.writeUint32(value));
  }

  /** Writes a `qint64`, from a `bigint` or a safe integer. */
  writeInt64(value: bigint | number): void {
    this.#write("qint64", (output) => output.writeInt64(value));
  }

  /** Writes a `quint64`, from a `bigint` or a safe integer. */
  writeUint64(value: bigint | number): void {
    this.#write("quint64", (output) => output.writeUint64(value));
  }

  /** Writes a `bool`. */
  writeBool(value: boolean): void {
    this.#write("bool", (output) => output.writeBool(value));
  }

  /** Writes a `float`, which from version 12 on takes 8 bytes unless the precision is single. */
  writeFloat(value: number): void {
    this.#write("float", (output) => output.writeFloat(value));
  }

  /** Writes a `double`, which from version 12 on takes 4 bytes if the precision is single. */
  writeDouble(value: number): void {
    this.#write("double", (output) => output.writeDouble(value));
  }

  /** Writes a size and the bytes. */
  writeBytes(bytes: Uint8Array | null): void {
    this.#write("bytes", (output) => output.writeBytes(bytes));
  }

  /** Writes the bytes alone, and gives their count. */
  writeRawData(bytes: Uint8Array): number {
    this.#write("raw data", (output) => output.writeRawData(bytes));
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

  #write(type: string, write: (output: Writer) => void): void {
    try {
      if (this.failure !== undefined) throw this.failure;
      write(this.output);
      const { device } = this;
      if (device !== null && device.openMode & OpenMode.Unbuffered) device.flush();
    } catch (thrown) {
      this.fail(this.output, thrown, type);
    }
  }
}
