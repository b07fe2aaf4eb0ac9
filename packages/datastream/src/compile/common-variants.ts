import type { Codec } from "../codec/codec.ts";
import { generationOf, type NamedType, type Registry } from "../types/variant/type-registry.ts";
import { NULL_FLAG } from "../types/variant/variant-bytes.ts";
import { noUserTypes } from "../wire/user-types.ts";
import { readPart } from "./inline.ts";
import type { Source } from "./source.ts";

/** The types that most variants hold. A variant of another type, a null one or one with an `id` is a miss. */
const names = ["bool", "int", "uint", "qlonglong", "double", "QString", "QByteArray", "QStringList"];

/** The code for the common types of `QVariant`, which a list or a map attempts. */
export interface CommonVariants {
  read(source: Source, variant: string): string;
  /** `writePart` gives the statements that write a value of one of those types. */
  write(
    source: Source,
    variant: string,
    writePart: (source: Source, codec: Codec, value: string) => string,
  ): string;
}

/** `registry` gives the table of types, which is made after `QVariant`. */
export function commonVariants(registry: () => Registry): CommonVariants {
  /** Switches on `subject`, unless a user type may have replaced a built-in one, or `isUnusual` holds. */
  function choose(
    source: Source,
    isUnusual: string,
    subject: string,
    caseOf: (type: NamedType, id: number) => string,
  ): string {
    const { version } = source.format;
    if (version < NULL_FLAG) return "break miss;";
    const types = names.map((name) => registry().byName.get(name) as NamedType);
    const cases = types.map((type) => caseOf(type, type.ids[generationOf(version)] as number));
    return `if (at + 5 > limit || io.userTypes !== ${source.use(noUserTypes)} || io.depth + 1 > limits.maxDepth || ${isUnusual}) break miss;
      switch (${subject}) { ${cases.join(" break; ")} break; default: break miss; }`;
  }

  return {
    read(source, variant) {
      const value = source.variable();
      return choose(
        source,
        "view.getUint8(at + 4) !== 0",
        `view.getInt32(at, ${source.littleEndian})`,
        ({ name, codec }, id) =>
          `case ${id}: at += 5; ${readPart(source, codec, value)} ${variant} = { type: ${source.use(name)}, value: ${value} };`,
      );
    },
    write(source, variant, writePart) {
      const value = source.variable();
      return choose(
        source,
        `typeof ${variant} !== "object" || ${variant} === null || ${variant}.isNull !== undefined || ${variant}.id !== undefined`,
        `(${value} = ${variant}.value, ${variant}.type)`,
        ({ name, codec }, id) => `case ${source.use(name)}:
          view.setInt32(at, ${id}, ${source.littleEndian}); view.setUint8(at + 4, 0); at += 5; ${writePart(source, codec, value)}`,
      );
    },
  };
}
