import { MemorySink } from "../../wire/memory-sink.ts";
import { mapStep, type PathStep } from "../../wire/path.ts";
import { toUtf8 } from "../../wire/utf8.ts";
import { isBytes } from "../../wire/window.ts";
import type { Writer } from "../../wire/writer.ts";
import { type CborValue, Major, Minor } from "./cbor-value.ts";
import { isMap } from "./json-value.ts";

/** The CBOR that Qt writes for `value`: the shortest integers and lengths, and every float in 8 bytes. */
export function printCbor(output: Writer, value: CborValue): Uint8Array {
  const sink = MemorySink.take();
  sink.output.limits = output.limits;
  const cbor = sink.output;
  cbor.depth = output.depth;
  writeItem(cbor, value);
  cbor.depth = 0;
  return sink.finish();
}

function writeItem(cbor: Writer, value: CborValue): void {
  if (value === null) writeHead(cbor, Major.Other, Minor.Null);
  else if (typeof value === "boolean") writeHead(cbor, Major.Other, value ? Minor.True : Minor.False);
  else if (typeof value === "number" && (!Number.isSafeInteger(value) || Object.is(value, -0)))
    writeFloat(cbor, value);
  else if (typeof value === "number" || typeof value === "bigint") writeInteger(cbor, value);
  else if (typeof value === "string") writeRun(cbor, Major.Text, toUtf8(cbor, value));
  else if (isBytes(value)) writeRun(cbor, Major.Bytes, value);
  else if (Array.isArray(value)) {
    writeHead(cbor, Major.Array, value.length);
    for (const [index, item] of value.entries()) writeInner(cbor, item, index);
  } else if (isMap(value)) {
    writeHead(cbor, Major.Map, value.size);
    for (const [index, [key, item]] of [...value].entries()) {
      writeInner(cbor, key, `[${index}].key`);
      writeInner(cbor, item, mapStep(key, index));
    }
  } else if (value?.kind === "tag") {
    writeHead(cbor, Major.Tag, value.tag);
    writeInner(cbor, value.value, "value");
  } else if (value?.kind === "simple") {
    const isSimple = value.value < Minor.Simple || (value.value >= 32 && value.value <= 0xff);
    writeHead(cbor, Major.Other, isSimple ? value.value : cbor.reject(value.value, "0 to 23, or 32 to 255"));
  } else if (value?.kind === "float") writeFloat(cbor, value.value);
  else if (value?.kind === "undefined") writeHead(cbor, Major.Other, Minor.Undefined);
  else
    cbor.reject(
      value,
      "a primitive, bytes, an array, a Map, or an object whose kind is tag, float, simple or undefined",
    );
}

function writeInner(cbor: Writer, value: CborValue, step: PathStep): void {
  try {
    cbor.enter();
    writeItem(cbor, value);
    cbor.depth--;
  } catch (thrown) {
    throw cbor.within(thrown, step);
  }
}

function writeInteger(cbor: Writer, value: number | bigint): void {
  if (value >= 0) writeHead(cbor, Major.Unsigned, value);
  else writeHead(cbor, Major.Negative, -1n - BigInt(value));
}

function writeFloat(cbor: Writer, value: number): void {
  cbor.writeUint8((Major.Other << 5) | Minor.Double);
  cbor.writeDouble(value);
}

function writeRun(cbor: Writer, major: number, bytes: Uint8Array): void {
  writeHead(cbor, major, bytes.length);
  cbor.writeRawData(bytes);
}

function writeHead(cbor: Writer, major: number, argument: number | bigint): void {
  const isInteger = typeof argument === "bigint" || Number.isSafeInteger(argument);
  if (!isInteger || argument < 0) cbor.reject(argument, "an integer that is not negative");
  const small = Number(argument);
  const minor =
    small < 24 ? small : small <= 0xff ? 24 : small <= 0xffff ? 25 : small <= 0xffffffff ? 26 : 27;
  cbor.writeUint8((major << 5) | minor);
  if (minor === 24) cbor.writeUint8(small);
  else if (minor === 25) cbor.writeUint16(small);
  else if (minor === 26) cbor.writeUint32(small);
  else if (minor === 27) cbor.writeUint64(argument);
}
