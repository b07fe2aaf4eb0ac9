import type { Codec } from "../codec/codec.ts";
import { type Field, type Form, formOf, type NumberType } from "../codec/form.ts";
import { putUtf16 } from "../wire/put-utf16.ts";
import type { Writer } from "../wire/writer.ts";
import { accessOf, inRuns, inSegments, keyOf } from "./inline.ts";
import { attemptEach } from "./loop.ts";
import { Source } from "./source.ts";

/** Writes some fields of a record, each through its codec. */
type WriteFields = (output: Writer, fields: readonly Field[], record: Record<string, unknown>) => void;

/** Writes a value that an attempt can take. */
function writePart(source: Source, codec: Codec, value: string): string {
  const form = formOf(codec.write) as Form;
  switch (form.kind) {
    case "number":
      return writeAll(source, [codec], [value]);
    case "sized":
      return form.isUtf16
        ? writeSized(
            source,
            value,
            `typeof ${value} === "string"`,
            2,
            `${source.use(putUtf16)}(window, at, ${value}, ${source.littleEndian})`,
          )
        : writeSized(source, value, `${value} instanceof Uint8Array`, 1, `window.bytes.set(${value}, at)`);
    case "struct":
      return `if (typeof ${value} !== "object" || ${value} === null) break miss; ${writeSegment(source, form.fields, value)}`;
    case "list": {
      const [index, item] = [source.variable(), source.variable()];
      return `if (!Array.isArray(${value})) break miss; ${writeSize(source, `${value}.length`)}
        for (${index} = 0; ${index} < ${value}.length; ${index}++) { ${item} = ${value}[${index}]; ${writePart(source, form.item, item)} }`;
    }
    case "map":
      return `if (!(${value} instanceof Map)) break miss; size = ${value}.size; ${writeSize(source, "size")}
        if (size > 0 && (at = ${source.use(entriesWriter(source, form))}(io, ${value}, at)) < 0) break miss;`;
    default:
      return (form as Form & { kind: "tagged" }).common?.write(source, value, writePart) as string;
  }
}

/**
 * A function that writes a map's entries at an index, and gives the index after them, or -1 on a miss. A loop over a
 * `Map` is much code, and with several in it a struct's function would take long to optimise.
 */
function entriesWriter({ format }: Source, { key, value }: Form & { kind: "map" }): unknown {
  const source = new Source(format);
  const entries = eachEntry(source, "value", key, value, (usual) => usual);
  return source.finish(`${source.load} at = count; miss: { ${entries} return at; } value = -1;`);
}

function writeSize(source: Source, size: string): string {
  return `if (at + 4 > limit) break miss; view.setInt32(at, ${size}, ${source.littleEndian}); at += 4;`;
}

/** Writes null, or if `test` holds, the size of a value whose units take `width` bytes, and then runs `put`. */
function writeSized(source: Source, value: string, test: string, width: number, put: string): string {
  return `if (${test}) {
    size = ${value}.length * ${width}; if (size > limit - at - 4 || size > 0x7fffffff) break miss;
    view.setInt32(at, size, ${source.littleEndian}); at += 4; ${put}; at += size;
  } else { if (${value} !== null) break miss; ${writeSize(source, "-1")} }`;
}

function writeSegment(source: Source, fields: readonly Field[], record: string): string {
  const values = fields.map(() => source.variable());
  const loads = fields.map((field, index) => `${values[index]} = ${record}[${keyOf(source, field)}];`);
  return (
    loads.join("") +
    writeAll(
      source,
      fields.map(({ codec }) => codec),
      values,
    )
  );
}

function writeAll(source: Source, codecs: readonly Codec[], values: readonly string[]): string {
  const number = (type: NumberType, offset: number, index: number): string => {
    const [method, size] = accessOf(source, type);
    const convert = type === "float" ? "Math.fround" : "";
    const stored = type === "bool" ? `${values[index]} ? 1 : 0` : `${convert}(${values[index]})`;
    return `if (!(${fits(type, size, values[index])})) break miss; view.set${method}(at + ${offset}, ${stored}, ${source.littleEndian});`;
  };
  return inRuns(source, codecs, number, (index) => writePart(source, codecs[index], values[index]));
}

/** The test of whether `value` can be written as it is. */
function fits(type: NumberType, size: number, value: string): string {
  if (type === "bool") return `${value} === true || ${value} === false`;
  if (type === "BigInt64" || type === "BigUint64")
    return `typeof ${value} === "bigint" && BigInt.${type === "BigInt64" ? "asIntN" : "asUintN"}(64, ${value}) === ${value}`;
  const isNumber = `typeof ${value} === "number"`;
  if (type === "double" && size === 8) return isNumber;
  if (type === "double" || type === "float") return `${isNumber} && Math.abs(${value}) < 3e38`;
  const spare = 32 - size * 8;
  return `${isNumber} && ${value} << ${spare} ${type[0] === "U" ? ">>>" : ">>"} ${spare} === ${value}`;
}

/** Runs what `turn` makes of the statements that write an entry, for each entry of `map`. */
function eachEntry(
  source: Source,
  map: string,
  key: Codec,
  value: Codec,
  turn: (usual: string, entry: string[]) => string,
): string {
  const entry = [source.variable(), source.variable()];
  return `for (const entry of ${map}) {
    ${entry[0]} = entry[0]; ${entry[1]} = entry[1]; ${turn(writeAll(source, [key, value], entry), entry)}
  }`;
}

/** Gives the statements of the functions that write the struct, the items or the entries in `value`. */
export interface WriteCompiler {
  /** A struct that can be inlined gives nothing where it misses. */
  struct(source: Source, codec: Codec, writeFields: WriteFields): string;
  items(source: Source, item: Codec): string;
  /** `writeEntry` writes one through its codecs. */
  entries(
    source: Source,
    key: Codec,
    value: Codec,
    writeEntry: (output: Writer, key: never, value: never, index: number) => void,
  ): string;
}

export const writeCompiler: WriteCompiler = {
  struct(source, codec, writeFields) {
    const { fields, inline } = formOf(codec.write) as Form & { kind: "struct" };
    if (inline) return source.load + source.attempt(writePart(source, codec, "value"), "", "return;");
    const attempt = (segment: readonly Field[]): string =>
      source.attempt(
        writeSegment(source, segment, "value"),
        "",
        `${source.use(writeFields)}(io, ${source.use(segment)}, value);`,
      );
    const call = (field: Field): string =>
      `${source.use(field.codec)}.write(io, value[${keyOf(source, field)}]);`;
    return `io.requireObject(value); ${inSegments(source, fields, attempt, call)}`;
  },

  items(source, item) {
    const variable = source.variable();
    const usual = `${variable} = value[index]; ${writePart(source, item, variable)}`;
    return attemptEach(
      source,
      "value.length",
      usual,
      "",
      `io.write(${source.use(item)}, value[index], index);`,
    );
  },

  entries(source, key, value, writeEntry) {
    const turn = (usual: string, entry: string[]): string =>
      `${source.attempt(usual, "", `${source.use(writeEntry)}(io, ${entry}, index); ${source.load}`)} index++;`;
    return `${source.load} let index = 0; ${eachEntry(source, "value", key, value, turn)}`;
  },
};
