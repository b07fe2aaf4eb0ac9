import type { Field } from "../../codec/form.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";

export type Fields = Record<string, unknown>;

export interface StructCode {
  read(input: Reader): Fields;
  write(output: Writer, value: Fields): void;
}

/**
 * Unrolls the loops of `plain` into functions that belong to one struct. A loop that all structs share sees every
 * key and codec, so the engine can optimise none; here each call and store only ever sees one.
 *
 * The source holds nothing but fixed text and indexes: keys and codecs come in as arguments. Where code
 * cannot be generated, as under a Content Security Policy, this gives `undefined` and `plain` does the same work.
 */
export function compileStruct(fields: readonly Field[], plain: StructCode): StructCode | undefined {
  if (fields.length > 250 || fields.some(({ key }) => key in Object.prototype)) return undefined;
  const each = (line: (index: number, field: Field) => string): string =>
    fields.map((field, index) => line(index, field)).join("\n");
  const firstOptional = fields.findIndex(({ optional }) => optional);
  const isAlwaysThere = (index: number): boolean => firstOptional < 0 || index < firstOptional;
  // The random comment keeps the engine from sharing one function, and what it learns, among equal sources.
  // Records are no literals: once many from one literal have been kept, the engine makes all later ones in its old
  // heap, where a small message costs three times as much. The blank one keeps their layout alive.
  const source = `"use strict"; // ${Math.random()}
    ${each((i) => `const k${i} = keys[${i}], c${i} = fields[${i}].codec;`)}
    const Record = (0, function () { ${each((i) => (isAlwaysThere(i) ? `this[k${i}] = undefined;` : ""))} });
    Record.prototype = Object.prototype;
    Record.blank = new Record();
    return {
      read(input) {
        if (input.observer !== undefined) return plain.read(input);
        const record = new Record();
        let at = 0, value;
        input.records.push(record);
        try {
          ${each((i, { optional }) => `at = ${i}; value = c${i}.read(input); ${optional ? "if (value !== undefined)" : ""} record[k${i}] = value; if (value !== undefined) input.memoryLeft -= c${i}.cost ?? 200;`)}
        } catch (thrown) { throw input.within(thrown, fields[at].key); }
        input.records.pop();
        return record;
      },
      write(output, value) {
        let at = 0;
        output.requireObject(value);
        output.records.push(value);
        try {
          ${each((i) => `at = ${i}; c${i}.write(output, value[k${i}]);`)}
        } catch (thrown) { throw output.within(thrown, fields[at].key); }
        output.records.pop();
      },
    };`;
  // A key that was cut from a layout's text is slow until an object has given it back as its own.
  const keys = fields.map(({ key }) => Object.keys({ [key]: 0 })[0]);
  try {
    return new Function("fields", "keys", "plain", source)(fields, keys, plain);
  } catch {
    return undefined;
  }
}
