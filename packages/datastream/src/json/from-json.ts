import type { Codec } from "../codec/codec.ts";
import { costOfPlain, memoryAllowed, memoryCost } from "../codec/memory-cost.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import { defaultLimits, type FullLimits, resolveLimits } from "../wire/options.ts";
import { describeValue, mapStep, type PathStep } from "../wire/path.ts";
import { Status } from "../wire/status.ts";
import { exampleOf, variantExample } from "./example.ts";
import { floatFromJson, fromHex } from "./scalars.ts";
import { soleTag, tags } from "./tags.ts";
import { isObject, type JsonOptions, type ShapeOfKind, Walker } from "./walker.ts";
import { writtenForm } from "./written/index.ts";

/**
 * Turns what `toJson` gave, perhaps edited, into a value. It also takes the strings that people write for Qt's types,
 * such as ISO dates and times, `#rrggbb`, `800x600` and Qt's own font string.
 *
 * @throws A `DataStreamError` with the field's path, if the JSON does not fit the type, or the value would take
 * more memory than `limits.maxMemory` allows.
 * @example
 * ```ts
 * import { fromJson } from "@qio/datastream/json";
 * import { QSize } from "@qio/datastream/types";
 *
 * fromJson(QSize, "800x600"); // { width: 800, height: 600 }
 * ```
 */
export function fromJson<Value>(codec: Codec<Value, never>, json: unknown, options: JsonOptions = {}): Value {
  return shapeFromJson(shapeOf(codec), json, options) as Value;
}

export function shapeFromJson(shape: Shape, json: unknown, options: JsonOptions): unknown {
  return new FromJson(options).run(shape, json);
}

/** What the JSON of each kind of container is. */
const containers: Partial<Record<Shape["kind"], string>> = {
  list: "an array",
  typedArray: "an array",
  tuple: "an array",
  map: "an object or an array of pairs",
  struct: "an object",
  union: "an object",
  variant: "an object",
};

export class FromJson extends Walker {
  readonly #limits: FullLimits;
  readonly #structCosts = new Map<Shape, number>();
  /** About how long the JSON that has been walked is as text, and how much memory its value takes. */
  #size = 0;
  #memory = 0;

  constructor(options: JsonOptions) {
    super("from", options);
    this.#limits = options.limits ? resolveLimits(options.limits) : defaultLimits;
  }

  protected override restart(): void {
    this.#size = this.#memory = 0;
  }

  protected override at(step: PathStep, shape: Shape, json: unknown): unknown {
    if (json !== undefined) {
      this.#size += typeof json === "string" ? json.length + 3 : typeof json === "object" ? 3 : 2;
      this.#spend(this.#costOf(shape, json));
    }
    return super.at(step, shape, json);
  }

  #costOf(shape: Shape, json: unknown): number {
    if (shape.kind === "any") return costOfPlain(json);
    if (shape.kind !== "struct") return memoryCost(shape);
    // A struct's cost takes a look at each of its fields.
    if (!this.#structCosts.has(shape)) this.#structCosts.set(shape, memoryCost(shape));
    return this.#structCosts.get(shape) as number;
  }

  #spend(cost: number): void {
    this.#memory += cost;
    if (this.#memory <= memoryAllowed(this.#limits, this.#size)) return;
    const option = "limits.maxMemory";
    const reason = `the memory that the value takes is above ${option} (${this.#limits.maxMemory})`;
    this.failWith({ reason, advice: "if the layout is right, raise it", option }, Status.SizeLimitExceeded);
  }

  protected override walk(shape: Shape, json: unknown): unknown {
    const container = containers[shape.kind];
    if (container === undefined) return super.walk(shape, json);
    const isArray = Array.isArray(json);
    if (shape.kind === "variant" && !(isObject(json) && ("type" in json || "value" in json))) {
      this.reject(json, 'an object with a "type" and a "value"', `write it as ${variantExample(json)}`);
    }
    if (isObject(json) ? container !== "an array" : isArray && container !== "an object")
      return super.walk(shape, json);
    const form = writtenForm(shape);
    const spelled = typeof json === "string" ? form?.parse(json.trim()) : undefined;
    if (spelled !== undefined) return super.walk(shape, spelled);
    const expected = form ? `${container} or a string` : container;
    return this.reject(json, expected, `write it like ${exampleOf(shape)}`);
  }

  protected float(json: unknown): unknown {
    return floatFromJson(json) ?? this.reject(json, 'a number, "NaN", "Infinity", "-Infinity" or "-0"');
  }

  protected bigint(json: unknown, shape: ShapeOfKind<"bigint">): unknown {
    // A larger number has already been rounded by `JSON.parse`.
    const exact = Number.isSafeInteger(json) || (typeof json === "string" && /^-?\d{1,30}$/.test(json));
    if (!exact) this.reject(json, 'an integer in quotes, such as "9007199254740993"');
    return this.checkRange(BigInt(json as string | number), shape);
  }

  protected bytes(json: unknown): unknown {
    const digits = typeof json === "string" ? json.replace(/\s/g, "") : "?";
    if (digits.length % 2 !== 0 || /[^\da-f]/i.test(digits))
      this.reject(json, 'a string of two hex digits per byte, such as "00ff"');
    return fromHex(digits);
  }

  protected typedArray(json: unknown, { item, from }: ShapeOfKind<"typedArray">): unknown {
    const items = this.items(json, item);
    const array = from(items as never[]) as ArrayLike<unknown>;
    const wrapped = item.kind === "float" ? -1 : items.findIndex((each, index) => each !== array[index]);
    return wrapped < 0
      ? array
      : this.fail(`item ${wrapped}, ${items[wrapped]}, does not fit the array's type`);
  }

  protected map(json: unknown, key: Shape, value: Shape): unknown {
    return this.entries(Array.isArray(json) ? json : Object.entries(this.object(json)), key, value);
  }

  /** The key of the entry at `index`, which must be a pair. */
  protected keyOf(pair: unknown, index: number, key: Shape, value: Shape): unknown {
    if (!Array.isArray(pair) || pair.length !== 2)
      this.at(index, { kind: "tuple", items: [key, value] }, pair);
    return this.at(`[${index}].key`, key, (pair as unknown[])[0]);
  }

  /** The map of these pairs. `first` is the index of the first. */
  protected entries(pairs: unknown[], key: Shape, value: Shape, first = 0): Map<unknown, unknown> {
    const map = new Map<unknown, unknown>();
    for (const [at, pair] of pairs.entries()) {
      const entryKey = this.keyOf(pair, first + at, key, value);
      if (map.has(entryKey)) this.fail(`the key ${describeValue(entryKey)} occurs twice`);
      map.set(entryKey, this.at(mapStep(entryKey, first + at), value, (pair as unknown[])[1]));
    }
    return map;
  }

  protected transformed(json: unknown, { inner, conversion }: ShapeOfKind<"transformed">): unknown {
    const stored = this.walk(inner, json);
    return this.convert(() => conversion.decode(stored));
  }

  protected constant(shape: Shape): unknown {
    // Constants take no room in the JSON, so they are how a little of it can become a large value.
    const value = shape.zero?.();
    this.#spend(costOfPlain(value) + (ArrayBuffer.isView(value) ? value.byteLength : 0));
    return value;
  }

  protected any(json: unknown): unknown {
    if (json === null || ["boolean", "number", "string"].includes(typeof json)) return json;
    if (Array.isArray(json)) return this.items(json, { kind: "any" });
    let fields = this.object(json);
    const tag = soleTag(fields);
    if (tag === "$object") fields = this.object(fields.$object);
    else if (tag)
      return this.walk(
        tags.get(tag) ?? this.reject(tag, `one of ${[...tags.keys()].join(", ")}`),
        fields[tag],
      );
    return Object.fromEntries(
      Object.entries(fields).map(([key, field]) => [key, this.at(key, { kind: "any" }, field)]),
    );
  }
}
