import type { Codec } from "../codec/codec.ts";
import { type BlockForm, type Form, formOf } from "../codec/form.ts";
import { fieldOf } from "../types/combinators/earlier.ts";
import type { FormatOptions } from "../wire/options.ts";
import type { Writer } from "../wire/writer.ts";
import { PieceSink, rethrowOutside } from "./piece-sink.ts";
import { Pieces } from "./pieces.ts";
import { writeList, writeMap, writeSized } from "./write-run.ts";

/**
 * Like `encode`, for a value that may have {@link Pieces} in it. The bytes go to `write` as they are made, and are
 * only good during that call. A compressed block, and a value of a hand-written codec, is put together in memory.
 *
 * @throws A `DataStreamError` if the value does not fit its type, and whatever `write` or the pieces throw.
 * @example
 * ```ts
 * import { Pieces, writeInPieces } from "@qio/datastream/pieces";
 * import { QList, qint32 } from "@qio/datastream/types";
 *
 * writeInPieces(QList(qint32), new Pieces("list", () => [[1, 2], [3]]), (bytes) => console.log(bytes));
 * ```
 */
export function writeInPieces(
  codec: Codec<unknown, never>,
  value: unknown,
  write: (bytes: Uint8Array) => unknown,
  options: FormatOptions = {},
): void {
  const sink = new PieceSink(write, options);
  try {
    writePart(sink.output, codec as Codec, value);
    sink.flush();
  } catch (thrown) {
    const fault = sink.output.within(thrown);
    rethrowOutside(fault.cause);
    throw sink.output.toError(fault, codec.name);
  }
}

/** Stands in for `codec`, and also takes values that have pieces in them. */
function taking(codec: Codec): Codec {
  return { ...codec, write: (output, value) => writePart(output, codec, value) };
}

function writePart(output: Writer, codec: Codec, value: unknown): void {
  const form = output.printable ? undefined : formOf(codec.write);
  if (!Pieces.areIn(value)) codec.write(output, value);
  else if (!(form && writeParts(output, codec, form, value))) codec.write(output, PieceSink.whole(value));
}

/** Gives `false`, having written nothing, for a value that can only be written whole. */
function writeParts(output: Writer, codec: Codec, form: Form, value: unknown): boolean {
  if (form.kind === "wrapper") form.around(taking(form.inner())).write(output, value);
  else if (form.kind === "block") writeLargeBlock(output, form, value);
  else if (form.kind === "tagged" && !(value instanceof Pieces)) writeTagged(output, codec, value as object);
  else if (form.kind === "struct" && !(value instanceof Pieces)) writeStruct(output, form, value as never);
  else if (form.kind === "pair" && Array.isArray(value) && value.length === 2)
    for (const at of [0, 1]) output.write(taking(form.items[at]), value[at], at);
  else if (form.kind === "list") return writeList(output, codec, form, inPieces(value), taking(form.item));
  else if (form.kind === "map") return writeMap(output, form, inPieces(value), taking);
  else return value instanceof Pieces && writeSized(output, codec, form, value);
  return true;
}

/** A small list or map that holds a large part is written with a piece for each of its parts. */
function inPieces(value: unknown): unknown {
  if (Array.isArray(value)) return new Pieces("list", () => value.map((item) => [item]));
  return value instanceof Map
    ? new Pieces("map", () => Array.from(value, (entry) => new Map([entry])))
    : value;
}

function writeStruct(output: Writer, form: Form & { kind: "struct" }, record: Record<string, unknown>): void {
  output.records.push(record);
  for (const { key, codec } of form.fields) output.write(taking(codec), fieldOf(record, key), key);
  output.records.pop();
}

/** A variant or a choice writes its payload with `output.write`, which is replaced here for that one call. */
function writeTagged(output: Writer, codec: Codec, tagged: object): void {
  const { value, ...head } = tagged as Record<string, unknown>;
  const restore = (): boolean => Reflect.deleteProperty(output, "write");
  const { write } = output;
  output.write = (part: Codec<unknown, never>, partValue: unknown, step?: string | number): void => {
    if (step === "value") restore();
    write.call(output, step === "value" ? taking(part as Codec) : (part as Codec), partValue, step);
  };
  try {
    codec.write(output, { ...(PieceSink.whole(head) as object), value });
  } finally {
    restore();
  }
}

/** The size of a block comes before it, so its contents are written twice: first only to be counted. */
function writeLargeBlock(output: Writer, form: BlockForm, value: unknown): void {
  const inner = taking(form.inner());
  if (form.writeSize === undefined || !(output.sink instanceof PieceSink)) {
    form.around(inner).write(output, value);
    return;
  }
  const size = PieceSink.measure(output, 4, (counter) => inner.write(counter, value));
  form.writeSize(output, size);
  if (PieceSink.passOver(output, size)) return;
  // A block's optional fields have nothing to do with those around it.
  output.gap = undefined;
  inner.write(output, value);
  output.gap = undefined;
}
