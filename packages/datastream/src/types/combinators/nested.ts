import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape, shapeOf, storedShape } from "../../codec/shape.ts";
import { copyBudgets } from "../../wire/budgets.ts";
import { Fault } from "../../wire/cursor.ts";
import { MemorySink } from "../../wire/memory-sink.ts";
import { Reader } from "../../wire/reader.ts";
import { Status } from "../../wire/status.ts";
import { MemoryWindow } from "../../wire/window.ts";
import type { Writer } from "../../wire/writer.ts";
import { checkSize } from "./raw.ts";

/** The options of {@link nested}. */
export interface NestedOptions {
  /** The integer type of the size in front of the block. With one, the block is no `QByteArray` and never null. */
  size?: Codec<number | bigint, number> | undefined;
}

/**
 * A value that was written into a `QByteArray` by a stream of its own, or `null` for a null array. The inner
 * stream has the format of the outer one, and must be used up. Inside, "the end of the data" is the block's end.
 *
 * @example
 * ```ts
 * import { encode } from "@qio/datastream";
 * import * as qt from "@qio/datastream/types";
 *
 * const Envelope = qt.struct({ kind: qt.quint8, body: qt.nested(qt.QPoint) });
 * console.log(encode(Envelope, { kind: 1, body: { x: 3, y: 4 } }).length); // 13, of which 4 are the block's size
 * ```
 */
export function nested<Value, Input>(
  codec: Codec<Value, Input>,
  options: NestedOptions & { size: object },
): Codec<Value, Input>;
export function nested<Value, Input>(
  codec: Codec<Value, Input>,
  options?: NestedOptions,
): Codec<Value | null, Input | null>;
export function nested(codec: Codec, { size: prefix }: NestedOptions = {}): Codec {
  const keepsNull = prefix === undefined && !hasNull(codec);
  const readSize = (input: Reader): number => (prefix ? Number(prefix.read(input)) : input.readByteSize());
  const writeSize = (output: Writer, size: number): void =>
    prefix ? prefix.write(output, size) : output.writeCount(size);
  return defineCodec<unknown>({
    name: `nested<${codec.name}>`,
    shape: keepsNull ? nullableShape(codec) : shapeOf(codec),
    form: {
      kind: "block",
      inner: () => codec,
      around: (inner) => nested(inner, { size: prefix }),
      size: readSize,
      writeSize,
      isCompressed: false,
    },
    read(input) {
      const size = readSize(input);
      if (size < 0 && !prefix) return readNullBlock(input, codec);
      checkSize(input, size);
      const { offset, observer } = input;
      const inner = innerReader(input, takeBytes(input, size), input.printable ? 0 : offset);
      // An observer that resumes has nothing to do in a block that has arrived whole.
      if (!input.printable && observer?.iterate === undefined) inner.observer = observer;
      return readBlock(input, inner, codec, input.printable ? offset : undefined);
    },
    write(output, value) {
      if (value === null && keepsNull) return output.writeBytes(null);
      const bytes = writeBlock(output, codec, value);
      writeSize(output, bytes.length);
      output.writeRawData(bytes);
    },
  });
}

/** Whether `null` is one of the codec's own values, and so cannot also stand for a null block. */
export function hasNull(codec: Codec<unknown, never>): boolean {
  const { kind } = storedShape(shapeOf(codec as Codec));
  return kind === "nullable" || kind === "null";
}

/** The value of a null block. */
export function readNullBlock(input: Reader, codec: Codec<unknown, never>): null {
  if (!hasNull(codec)) return null;
  return input.fail(`the block is null, which would pass for a null ${codec.name}; put that in a struct`);
}

/** The next `size` bytes, which are only good until the next read. */
export function takeBytes(input: Reader, size: number): Uint8Array {
  if (input.printable || size < 0 || size > input.window.limit - input.window.cursor) {
    return input.readRawData(size);
  }
  const at = input.take(size);
  return input.window.bytes.subarray(at, at + size);
}

/** A reader of `bytes` that goes on with the format, the enclosing structs and the budgets of `input`. */
export function innerReader(input: Reader, bytes: Uint8Array, origin = 0): Reader {
  const window = new MemoryWindow(bytes);
  window.origin = origin;
  const inner = new Reader(window);
  inherit(inner, input);
  copyBudgets(input, inner);
  inner.outer = input;
  inner.grantMemory();
  return inner;
}

/** Reads the one value in a block. `start` is where to report errors, if `inner` has offsets of its own. */
export function readBlock<Value>(
  input: Reader,
  inner: Reader,
  codec: Codec<Value, never>,
  start?: number,
): Value {
  try {
    const value = codec.read(inner);
    requireBlockEnd(inner, inner.window.limit - inner.window.cursor);
    copyBudgets(inner, input);
    return value;
  } catch (thrown) {
    throw outOfBlock(inner.within(thrown), start);
  }
}

/** Fails if the value in a block has `left` bytes after it. */
export function requireBlockEnd(inner: Reader, left: number): void {
  if (left === 0) return;
  const amount = left === 1 ? "1 byte is" : `${left} bytes are`;
  inner.fail(`${amount} left over in the block; check its layout and stream version (${inner.version})`);
}

/** A failure inside a block, as it is seen from outside. `start` is as in {@link readBlock}. */
export function outOfBlock(fault: Fault, start: number | undefined): Fault {
  // The block is whole, so no data that arrives later can mend it.
  const isShort = fault.status === Status.ReadPastEnd;
  const reason = isShort
    ? fault.explanation.reason.replace("the data ends", "the block ends")
    : fault.explanation.reason;
  return moved(
    fault,
    start === undefined ? reason : `at offset ${fault.offset} of the block's contents, ${reason}`,
    isShort ? Status.ReadCorruptData : fault.status,
    start ?? fault.offset,
  );
}

/** The bytes of a block that holds `value`. Errors are placed as if `headerSize` bytes came before it. */
export function writeBlock<Input>(
  output: Writer,
  codec: Codec<unknown, Input>,
  value: Input,
  headerSize = 4,
): Uint8Array {
  const sink = MemorySink.take();
  const inner = sink.output;
  inherit(inner, output);
  try {
    codec.write(inner, value);
    inner.records = [];
    return sink.finish();
  } catch (thrown) {
    const fault = inner.within(thrown);
    throw moved(fault, fault.explanation.reason, fault.status, output.offset + headerSize + fault.offset);
  }
}

function inherit(
  inner: Reader | Writer,
  { version, littleEndian, single, userTypes, limits, records, depth }: Reader | Writer,
): void {
  Object.assign(inner, { version, littleEndian, single, userTypes, limits, records, depth });
}

function moved(fault: Fault, reason: string, status: Status, offset: number): Fault {
  return Object.assign(new Fault({ ...fault.explanation, reason }, status, offset, fault.cause), {
    path: fault.path,
  });
}
