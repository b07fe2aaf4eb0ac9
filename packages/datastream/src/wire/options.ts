import type { UserTypeSource } from "./user-types.ts";
import type { Version } from "./version.ts";

/** The order of the bytes in a number. */
export type ByteOrder = "big" | "little";

/** From version 12 on, whether both `float` and `double` take 8 bytes or 4. */
export type Precision = "double" | "single";

/** Bounds on what input may ask for. Past one, the status is `SizeLimitExceeded`. */
export interface Limits {
  /** How deep variants and recursive structs may nest. Default: 256. */
  maxDepth?: number | undefined;
  /** The items in one container. Default: 2^26. */
  maxItems?: number | undefined;
  /** The items that take no bytes, in all of one value. Default: 2^20. */
  maxEmptyItems?: number | undefined;
  /** The bytes in one string or byte array. Default: 2^31. */
  maxBytes?: number | undefined;
  /** What compressed blocks may inflate to, in all of one value. Default: 2^26. */
  maxInflatedBytes?: number | undefined;
  /**
   * The memory that one value may take, in bytes, on top of a hundred times the bytes that it is read from. What a
   * value takes is estimated from its parts. Default: 2^27.
   */
  maxMemory?: number | undefined;
}

/** How values become bytes. Reader and writer must agree on the first four. */
export interface FormatOptions {
  /** Default: 20, Qt 6.0's, in every release of qio. */
  version?: Version | undefined;
  /** Default: `"big"`. */
  byteOrder?: ByteOrder | undefined;
  /** Default: `"double"`. */
  precision?: Precision | undefined;
  /** Qt 3's readable form, for debugging: numbers in decimal, and bytes escaped. Default: `false`. */
  printable?: boolean | undefined;
  /** The codecs of the program's own types inside variants. */
  userTypes?: UserTypeSource | undefined;
  /**
   * In writing, makes it an error if an object has a field that its type lacks, which is often a misspelt optional
   * one. Default: `false`, and such a field is passed over.
   */
  refuseUnknownFields?: boolean | undefined;
  limits?: Limits | undefined;
}

/** {@link Limits} with every default filled in. */
export type FullLimits = { readonly [Name in keyof Limits]-?: number };

export const defaultLimits: FullLimits = {
  maxDepth: 256,
  maxItems: 2 ** 26,
  maxEmptyItems: 2 ** 20,
  maxBytes: 2 ** 31,
  maxInflatedBytes: 2 ** 26,
  maxMemory: 2 ** 27,
};

/**
 * The most items of a list that is gone through and never held. The default of `maxItems` is there to protect memory,
 * so only a limit that the caller has chosen applies.
 */
export function maxStreamedItems({ maxItems }: FullLimits): number {
  return maxItems === defaultLimits.maxItems ? Infinity : maxItems;
}

export function resolveLimits(limits: Limits): FullLimits {
  const resolved: Record<string, number> = { ...defaultLimits };
  for (const [name, value] of Object.entries(limits)) {
    checkOption("a limit's name", name, Object.keys(defaultLimits));
    if (value === undefined) continue;
    if (!(value >= 0)) throw new TypeError(`Cannot use ${value} as limits.${name}: it must be 0 or more`);
    resolved[name] = value;
  }
  return resolved as FullLimits;
}

export function checkOption(name: string, value: string, allowed: readonly string[]): void {
  if (allowed.includes(value)) return;
  throw new TypeError(`Cannot use "${value}" as ${name}: it must be one of ${allowed.join(", ")}`);
}
