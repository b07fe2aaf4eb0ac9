import type { FullLimits } from "../wire/options.ts";
import type { Shape } from "./shape.ts";

// `limits.maxMemory` is kept by counting, since JavaScript cannot ask how much a value takes. The figures here are
// bytes of V8's heap on a 64-bit machine, rounded up.

/** A value's place in its container. An array that grows holds its old and its new store for a moment. */
export const SLOT_COST = 20;
/** What a `Map` takes for an entry, beyond the places of its key and its value. */
export const ENTRY_COST = 48;
/** An array, `Map` or `Uint8Array` with nothing in it, and any value that nothing is known about. */
export const OBJECT_COST = 200;

/**
 * What is counted for a short text that is slow to make. Its garbage is about this large, and counting that keeps a
 * compressed block of millions from taking many seconds.
 */
export const SLOW_TEXT_COST = 200;

/** The memory that one value may take, once `size` bytes of it have been given. */
export function memoryAllowed(limits: FullLimits, size: number): number {
  return limits.maxMemory + 100 * size;
}

/** The memory that a value takes in an array or a `Map`, without its parts, where no shape describes it. */
export function costOfPlain(value: unknown): number {
  return SLOT_COST + (typeof value === "object" && value !== null ? OBJECT_COST : 32);
}

/** The memory that a value of this shape takes in its container. Its parts are counted as they are read. */
export function memoryCost(shape: Shape): number {
  switch (shape.kind) {
    case "null":
    case "boolean":
    case "enum":
      return SLOT_COST;
    case "integer":
      return SLOT_COST + (shape.max < 2 ** 31 ? 0 : 16);
    case "float":
      return SLOT_COST + 16;
    case "bigint":
    case "string":
      return SLOT_COST + 32;
    case "nullable":
      return memoryCost(shape.inner);
    case "optional":
      // An object with many such fields becomes a hash table.
      return memoryCost(shape.inner) + 40;
    case "tuple":
    case "union":
    case "variant":
      return SLOT_COST + 64;
    case "struct":
      return SLOT_COST + 32 + 8 * [...shape.fields.values()].filter(({ kind }) => kind !== "optional").length;
    default:
      return SLOT_COST + OBJECT_COST;
  }
}
