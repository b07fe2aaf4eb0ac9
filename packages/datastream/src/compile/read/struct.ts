import type { Field } from "../../codec/form.ts";
import type { Reader } from "../../wire/reader.ts";
import { costOf, type Inline, inlineOver, inRuns, inSegments, keyOf, readPart } from "../inline.ts";
import { Source } from "../source.ts";
import { numberAt } from "./scalars.ts";

/** Reads some fields into a record, each through its codec. */
type ReadFields = (input: Reader, fields: readonly Field[], record: Record<string, unknown>) => void;

/** The code that reads a struct. */
export interface StructReading {
  readonly inline: Inline | undefined;
  /** The statements of the struct's own function. One that can be inlined gives nothing where it misses. */
  whole(source: Source): string;
}

/** `required` are the fields before the first optional one. */
export function structReading(
  fields: readonly Field[],
  required: readonly Field[],
  readFields: ReadFields,
): StructReading {
  let Record: unknown;
  const make = (source: Source): string => {
    Record ??= constructorOf(new Source(source.format), required);
    return `new ${source.use(Record)}`;
  };
  const inline = inlineOver(
    fields.map(({ codec }) => codec),
    (source, record) => {
      const [statements, variables] = readAll(source, fields);
      return `${statements} ${record} = ${make(source)}(${variables});`;
    },
  );

  function whole(source: Source): string {
    if (inline) return source.load + source.attempt(inline.read(source, "value"), "", "return;");
    const attempt = (segment: readonly Field[]): string => {
      const [statements, variables] = readAll(source, segment);
      const stores = segment.map((field, index) => `value[${keyOf(source, field)}] = ${variables[index]};`);
      return source.attempt(
        statements,
        stores.join(""),
        `${source.use(readFields)}(io, ${source.use(segment)}, value);`,
      );
    };
    const call = (field: Field): string => {
      const [part, cost] = [source.variable(), costOf(field.codec)];
      return `${part} = ${source.use(field.codec)}.read(io);
        if (${part} !== undefined) { value[${keyOf(source, field)}] = ${part}; io.memoryLeft -= ${cost}; }
        ${field.optional ? "" : `else value[${keyOf(source, field)}] = ${part};`}`;
    };
    return `value = ${make(source)}(); ${inSegments(source, fields, attempt, call)}`;
  }
  return { inline, whole };
}

function readAll(source: Source, fields: readonly Field[]): [statements: string, variables: string[]] {
  const codecs = fields.map(({ codec }) => codec);
  const variables = codecs.map(() => source.variable());
  const statements = inRuns(
    source,
    codecs,
    (type, offset, index) =>
      `${variables[index]} = ${numberAt(source, type, offset)}; left -= ${costOf(codecs[index])};`,
    (index) => readPart(source, codecs[index], variables[index]),
  );
  return [statements, variables];
}

/**
 * Values come from a constructor, not an object literal. After a large list, V8 would allocate every later object from
 * that literal in old space (pretenuring), which makes small messages three times slower. The blank instance keeps
 * their hidden class alive, and lets its fields hold any value, so that a NaN keeps its bits.
 */
function constructorOf(source: Source, fields: readonly Field[]): unknown {
  const parameters = fields.map((_, index) => `p${index}`);
  const stores = fields.map((field, index) => `this[${keyOf(source, field)}] = p${index};`);
  const Record = source.generate<{ new (): object; prototype: object }>(
    `function (${parameters}) { ${stores.join("")} }`,
  );
  if (Record) Record.prototype = Object.prototype;
  return Record && Object.assign(Record, { blank: new Record() });
}
