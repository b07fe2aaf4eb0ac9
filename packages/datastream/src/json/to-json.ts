import type { Codec } from "../codec/codec.ts";
import { type Shape, shapeOf, storedShape } from "../codec/shape.ts";
import { append } from "../types/containers/nan.ts";
import { mapStep } from "../wire/path.ts";
import { isBytes } from "../wire/window.ts";
import { floatToJson, toHex } from "./scalars.ts";
import { soleTag, tagOf, tags } from "./tags.ts";
import { type Json, type JsonOptions, type ShapeOfKind, Walker } from "./walker.ts";

/**
 * Turns a value into data for `JSON.stringify` that a person can read, and that `fromJson` turns back exactly.
 *
 * @example
 * ```ts
 * import { toJson } from "@qio/datastream/json";
 * import * as qt from "@qio/datastream/types";
 *
 * const Entry = qt.struct({ size: qt.quint64, hash: qt.QByteArray });
 * console.log(JSON.stringify(toJson(Entry, { size: 5n, hash: Uint8Array.of(0xff) })));
 * ```
 */
export function toJson<Input>(
  codec: Codec<unknown, Input>,
  value: NoInfer<Input>,
  options: JsonOptions = {},
): Json {
  return shapeToJson(shapeOf(codec), value, options);
}

export function shapeToJson(shape: Shape, value: unknown, options: JsonOptions): Json {
  return new ToJson("to", options).run(shape, value) as Json;
}

/** Whether a JSON object would keep this key in its place: JavaScript moves numbers to the front. */
export function keepsItsPlace(key: unknown): boolean {
  return typeof key === "string" && !/^\d+$/.test(key);
}

/** Whether a map with keys of this shape can be a JSON object. */
export function hasTextKeys(key: Shape): boolean {
  const stored = storedShape(key);
  return (stored.kind === "nullable" ? stored.inner : stored).kind === "string";
}

export class ToJson extends Walker {
  protected float(value: unknown): unknown {
    return typeof value === "number" ? floatToJson(value) : this.reject(value, "a number");
  }

  protected bigint(value: unknown, shape: ShapeOfKind<"bigint">): unknown {
    if (typeof value !== "bigint" && !Number.isSafeInteger(value))
      this.reject(value, "a bigint or safe integer");
    return String(this.checkRange(BigInt(value as bigint | number), shape));
  }

  protected bytes(value: unknown): unknown {
    return isBytes(value) ? toHex(value) : this.reject(value, "a Uint8Array");
  }

  protected typedArray(value: unknown, { item }: ShapeOfKind<"typedArray">): unknown {
    if (!ArrayBuffer.isView(value)) return this.items(value, item);
    return this.items(
      (value as Float64Array).reduce<number[]>((items, each) => append(items, each), []),
      item,
    );
  }

  protected map(map: unknown, key: Shape, value: Shape): unknown {
    if (tagOf(map) !== "$map") this.reject(map, "a Map");
    const pairs = this.pairs(map as Map<unknown, unknown>, key, value);
    return hasTextKeys(key) && pairs.every(([name]) => keepsItsPlace(name))
      ? Object.fromEntries(pairs)
      : pairs;
  }

  /** The JSON of each key and value. `first` is the index of the first entry. */
  protected pairs(map: Map<unknown, unknown>, key: Shape, value: Shape, first = 0): unknown[][] {
    return Array.from(map, ([entryKey, entryValue], at) => [
      this.at(`[${first + at}].key`, key, entryKey),
      this.at(mapStep(entryKey, first + at), value, entryValue),
    ]);
  }

  protected transformed(value: unknown, { inner, conversion }: ShapeOfKind<"transformed">): unknown {
    return this.walk(
      inner,
      this.convert(() => conversion.encode(value)),
    );
  }

  protected constant(shape: Shape): unknown {
    return this.walk(shape, shape.zero?.());
  }

  protected any(value: unknown): unknown {
    const tag = tagOf(value);
    if (tag) return { [tag]: this.walk(tags.get(tag) as Shape, value) };
    if (value === null || ["boolean", "number", "string"].includes(typeof value)) return value;
    if (Array.isArray(value)) return this.items(value, { kind: "any" });
    const present = Object.entries(this.object(value)).filter(([, field]) => field !== undefined);
    const json = Object.fromEntries(
      present.map(([key, field]) => [key, this.at(key, { kind: "any" }, field)]),
    );
    return soleTag(json) ? { $object: json } : json;
  }
}
