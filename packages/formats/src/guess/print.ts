import { areExact, type Column, chooseColumns } from "./columns.ts";
import type { Data } from "./data.ts";
import { string } from "./leaves.ts";
import { type Gap, type List, type Part, Walker } from "./parts.ts";

interface Field {
  readonly type: string;
  readonly name: string;
  /** What follows the name, such as `[16]`. */
  readonly suffix?: string;
}

const MAX_PLACES = 48;
/** More unexplained bytes than this are left as bytes. */
export const MAX_TYPED_GAP = 512;
/** As many numbers of one type in a row become an array. */
const ARRAY_LENGTH = 6;

const aliases = new Map([
  ["QList<QString>", "QStringList"],
  ["QList<QVariant>", "QVariantList"],
  ["QMap<QString, QVariant>", "QVariantMap"],
]);

/** The declarations of a layout for `parts`, and then for `tail` raw bytes if there are any. */
export function printParts(data: Data, parts: readonly Part[], tail: number, allowMaps: boolean): string {
  return new Printer(data, parts, allowMaps).print(parts, tail);
}

class Printer {
  readonly #data: Data;
  readonly #allowMaps: boolean;
  readonly #structs: string[] = [];
  readonly #gaps = new Map<Gap, { places: number[]; columns?: Column[] }>();

  constructor(data: Data, parts: readonly Part[], allowMaps: boolean) {
    this.#data = data;
    this.#allowMaps = allowMaps;
    const walker = new Walker(data);
    walker.onGap = (gap, at) => this.#observe(gap, at);
    walker.walk(parts, 0);
  }

  print(parts: readonly Part[], tail: number): string {
    const fields = this.#fields(parts);
    const magic = this.#data.int32(0) >>> 0;
    if (fields[0]?.type === "qint32" && !fields[0].suffix && magic > 0xffffff && magic < 0xffff0000) {
      fields[0] = { type: "quint32", name: "magic", suffix: ` = 0x${magic.toString(16).toUpperCase()}` };
    }
    const lines = declare(fields);
    if (tail > 0 || lines.length === 0) lines.push(`char rest[];  // ${tail} bytes that are not understood`);
    return `${[...this.#structs, lines.join("\n")].join("\n\n")}\n`;
  }

  /** The first places of a gap decide its types. A later one counts only if it rules those out. */
  #observe(gap: Gap, at: number): void {
    const seen = this.#gaps.get(gap) ?? { places: [] };
    if (seen.places.length === 0) this.#gaps.set(gap, seen);
    if (seen.places.length >= MAX_PLACES) {
      seen.columns ??= chooseColumns(this.#data, seen.places, gap.size).columns;
      if (areExact(this.#data, seen.columns, at)) return;
      seen.columns = undefined;
    }
    seen.places.push(at);
  }

  #fields(parts: readonly Part[]): Field[] {
    return parts.flatMap((part): Field[] => {
      if (part.kind === "leaf") return [{ type: part.type, name: part.field }];
      if (part.kind === "gap") return this.#gapFields(part);
      if (part.kind === "list") return [this.#listField(part)];
      const suffix = part.count < Infinity ? `[${part.count}]` : "[]";
      return [{ type: this.#itemType(this.#fields(part.item)), name: "records", suffix }];
    });
  }

  #gapFields(gap: Gap): Field[] {
    const raw = [{ type: "char", name: "unknown", suffix: `[${gap.size}]` }];
    if (gap.size > MAX_TYPED_GAP) return raw;
    const { places = [], columns: chosen } = this.#gaps.get(gap) ?? {};
    const { columns, gain } = chosen
      ? { columns: chosen, gain: 0 }
      : chooseColumns(this.#data, places, gap.size);
    if (gain < 0 && gap.size > 12) return raw;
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

  /** On the wire, a map is a list of pairs. Two fields, the first like a key, are taken for one. */
  #listField({ item }: List): Field {
    const fields = this.#fields(item);
    const [key, value] = fields;
    const isPair = fields.length === 2 && !key.suffix && !value.suffix;
    const isMap =
      this.#allowMaps && isPair && (item[0] === string || (key.type === "qint32" && value.type !== "qint32"));
    const type = isMap ? `QMap<${key.type}, ${value.type}>` : `QList<${this.#itemType(fields)}>`;
    const name = isMap
      ? "map"
      : fields.length === 1 && !key.suffix && item[0].kind !== "list"
        ? plural(key.name)
        : "records";
    return { type: aliases.get(type) ?? type, name };
  }

  #itemType(fields: readonly Field[]): string {
    if (fields.length === 1 && !fields[0].suffix) return fields[0].type;
    const name = `Record${this.#structs.length > 0 ? this.#structs.length + 1 : ""}`;
    this.#structs.push([`struct ${name} {`, ...declare(fields).map((line) => `  ${line}`), "};"].join("\n"));
    return name;
  }
}

function plural(name: string): string {
  return name.endsWith("s") ? name : `${name}s`;
}

/** A line for each field. Names that occur more than once are numbered. */
function declare(fields: readonly Field[]): string[] {
  const used = new Map<string, number>();
  return fields.map(({ type, name, suffix = "" }) => {
    used.set(name, (used.get(name) ?? 0) + 1);
    const isShared = fields.filter((field) => field.name === name).length > 1;
    return `${type} ${name}${isShared ? used.get(name) : ""}${suffix};`;
  });
}
