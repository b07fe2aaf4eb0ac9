import { chooseColumns } from "../evidence/columns.ts";
import { byteArray, string } from "../evidence/leaves.ts";
import type { Marks } from "../evidence/marks.ts";
import type { Gap, List } from "../search/parts.ts";
import { type Inside, leafField } from "./contents.ts";
import type { Observation } from "./observe.ts";
import type { Field, Structs } from "./print.ts";

/** As many numbers of one type in a row become an array. */
const ARRAY_LENGTH = 6;
/** Bytes that occur once say little of their types, so only this many are given any. */
const MAX_SINGLE_GAP = 64;

const aliases = new Map([
  ["QList<QString>", "QStringList"],
  ["QList<QVariant>", "QVariantList"],
  ["QMap<QString, QVariant>", "QVariantMap"],
]);

/** Gives types and names to what was observed. */
export class Fields {
  /** How many bytes have been left with no type. */
  unknown = 0;
  readonly #marks: Marks;
  readonly #structs: Structs;
  readonly #inside: Inside | undefined;

  /** Without `inside`, it uses only types that give back any bytes exactly: no maps, reals or blocks. */
  constructor(marks: Marks, structs: Structs, inside: Inside | undefined) {
    this.#marks = marks;
    this.#structs = structs;
    this.#inside = inside;
  }

  of(observations: readonly Observation[]): Field[] {
    return observations.flatMap((seen): Field[] => {
      const { part } = seen;
      if (part.kind === "gap") return this.#gapFields(part, seen);
      if (part.kind === "list") return [this.#listField(part, seen)];
      const field = leafField(this.#marks.data, part, seen, this.#inside);
      if (field.type === "char") this.unknown += seen.bytes;
      return [field];
    });
  }

  #gapFields({ size }: Gap, { places, kinds, bytes, count }: Observation): Field[] {
    const { data } = this.#marks;
    const isTyped = kinds !== undefined && (count > 1 || size <= MAX_SINGLE_GAP || data.size === size);
    const { columns, gain } = chooseColumns(data, places, isTyped ? size : 0, this.#inside === undefined);
    if (!isTyped || (gain < 0 && size > 12)) {
      this.unknown += bytes;
      return [{ type: "char", name: "unknown", suffix: `[${size}]` }];
    }
    const fields: Field[] = [];
    for (let index = 0; index < columns.length; ) {
      const { type, field } = columns[index];
      let length = 1;
      while (columns[index + length]?.type === type) length++;
      if (length < ARRAY_LENGTH) length = 1;
      fields.push(length > 1 ? { type, name: `${field}s`, suffix: `[${length}]` } : { type, name: field });
      index += length;
    }
    return fields;
  }

  #listField({ item, ending }: List, seen: Observation): Field {
    const fields = this.of(seen.item);
    const [first, ...others] = fields;
    const isSingle = others.length === 0 && !first.suffix && !first.comment;
    const name = isSingle && item[0].kind !== "list" ? plural(first.name) : "records";
    if (ending.by !== "count") {
      const type = isSingle ? first.type : this.#structs.name("Record", fields);
      if (ending.by === "length") return { type, name, suffix: `[${ending.length}]` };
      return { type, name, suffix: ending.by === "end" ? "[]" : `[] until qint32(${ending.value})` };
    }
    // On the wire, a map is a list of pairs. Keys that never repeat make it one, if they are text or in order.
    const isTextKey = item[0] === string || (item[0] === byteArray && first.type === "utf8");
    const isKey = isTextKey || (first.type === "qint32" && !first.suffix && !seen.isUnsorted);
    const isPair = others.length === 1 && !others[0].suffix && !others[0].comment;
    if (this.#inside && isPair && isKey && !seen.hasRepeats) {
      const type = `QMap<${first.type}, ${others[0].type}>`;
      return { type: aliases.get(type) ?? type, name: "map" };
    }
    const type = `QList<${isSingle ? first.type : this.#structs.name("Record", fields)}>`;
    return { type: aliases.get(type) ?? type, name };
  }
}

function plural(name: string): string {
  return name.endsWith("s") ? name : `${name}s`;
}
