import type { Codec } from "../../codec/codec.ts";
import { enumCodecs } from "../core/enums.ts";
import { aliases, otherIds, type TypeName, type TypeTable, type VariantIds } from "./named-types.ts";
import type { TypesByName } from "./types-by-name.ts";

/** A built-in type. */
export interface NamedType {
  /** Qt 6's name. */
  readonly name: string;
  readonly codec: Codec;
  readonly ids: VariantIds;
  /** Whether its JSON inside a variant follows its shape. If not, it has the form of a user type. */
  readonly isShaped: boolean;
}

/** The table of types, indexed for look-up. */
export interface Registry {
  /** By every name and alias. */
  readonly byName: ReadonlyMap<string, NamedType>;
  /** By generation, and then by variant id. */
  readonly byId: readonly (readonly (NamedType | undefined)[])[];
}

/** Which of Qt 3, 4, 5 and 6 a stream version belongs to: 0 to 3. */
export function generationOf(version: number): number {
  return version < 7 ? 0 : version < 13 ? 1 : version < 20 ? 2 : 3;
}

export function indexTypes(table: TypeTable, others: TypesByName): Registry {
  const byName = new Map<string, NamedType>();
  // The arrays are filled in advance, because V8 would keep so sparse an array as a slow dictionary.
  const byId = [36, 153, 122, 8193].map((length) => new Array<NamedType | undefined>(length).fill(undefined));
  const index = (type: NamedType, ids: VariantIds = []): void => {
    for (const [generation, id] of ids.entries()) if (id !== undefined) byId[generation][id] = type;
  };
  for (const [name, { codec, ids }] of Object.entries(table)) {
    const type = { name, codec: codec as Codec, ids, isShaped: true };
    for (const spelling of [name, ...(aliases[name as TypeName] ?? [])]) byName.set(spelling, type);
    index(type, ids);
    index(type, otherIds[name as TypeName]);
  }
  for (const [name, codec] of [
    ...Object.entries(others),
    ...enumCodecs().map((each) => [each.name, each] as const),
  ]) {
    byName.set(name, { name, codec, ids: [], isShaped: false });
  }
  return { byName, byId };
}
