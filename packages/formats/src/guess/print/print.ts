import { type FormatOptions, Version } from "@qio/datastream";
import type { Format } from "../evidence/data.ts";

/** One line of a layout. */
export interface Field {
  readonly type: string;
  readonly name: string;
  /** What follows the name, such as `[16]`. */
  readonly suffix?: string;
  readonly comment?: string;
}

/** The format of a stream that is given no options. */
export const defaultFormat: Format = { version: Version.Qt_6_0, byteOrder: "big", precision: "double" };

/** The structs of a layout. Those with the same fields share a declaration. */
export class Structs {
  readonly #names = new Map<string, string>();
  readonly #declarations: string[] = [];
  readonly #uses = new Map<string, number>();

  /** The name of a struct of `fields`: `stem`, numbered from its second use on. */
  name(stem: string, fields: readonly Field[], settings: readonly string[] = []): string {
    const key = declareStruct(stem, fields, settings);
    const known = this.#names.get(key);
    if (known) return known;
    const uses = (this.#uses.get(stem) ?? 0) + 1;
    const name = uses > 1 ? `${stem}${uses}` : stem;
    this.#uses.set(stem, uses);
    this.#names.set(key, name);
    this.#declarations.push(declareStruct(name, fields, settings));
    return name;
  }

  toString(): string {
    return this.#declarations.join("");
  }
}

/** The declaration of a struct, and a blank line. */
export function declareStruct(
  name: string,
  fields: readonly Field[],
  settings: readonly string[] = [],
): string {
  return `struct ${name} {\n${[...settings, ...declare(fields)].map((line) => `  ${line}\n`).join("")}};\n\n`;
}

/** A line for each field. Names that occur more than once are numbered. */
export function declare(fields: readonly Field[]): string[] {
  const used = new Map<string, number>();
  return fields.map(({ type, name, suffix = "", comment }) => {
    used.set(name, (used.get(name) ?? 0) + 1);
    const isShared = fields.filter((field) => field.name === name).length > 1;
    return `${type} ${name}${isShared ? used.get(name) : ""}${suffix};${comment ? `  // ${comment}` : ""}`;
  });
}

/** The statements that change a stream from the format `outer` to `format`. */
export function settingsOf({ version, byteOrder, precision }: Format, outer: FormatOptions): string[] {
  const release = Object.entries(Version).find(([, number]) => number === version)?.[0];
  return [
    version !== outer.version && `setVersion(${release});`,
    byteOrder !== outer.byteOrder && `setByteOrder(${byteOrder === "big" ? "Big" : "Little"}Endian);`,
    precision !== outer.precision &&
      `setFloatingPointPrecision(${precision === "single" ? "Single" : "Double"}Precision);`,
  ].filter((line) => line !== false);
}
