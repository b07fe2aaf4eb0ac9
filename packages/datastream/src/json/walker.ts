import { type Explanation, explanationOf } from "@qio/iodevice/support";
import { setField } from "../codec/set-field.ts";
import { type Shape, userTypesIn } from "../codec/shape.ts";
import { append } from "../types/containers/nan.ts";
import { DataStreamError } from "../wire/data-stream-error.ts";
import type { Limits } from "../wire/options.ts";
import { describeValue, type PathStep, prependStep } from "../wire/path.ts";
import { Status } from "../wire/status.ts";
import { noUserTypes, type UserTypeSource } from "../wire/user-types.ts";

/** What `JSON.parse` gives and `JSON.stringify` takes. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** The options of `toJson` and `fromJson`. */
export interface JsonOptions {
  /** Those that the value is read and written with. They matter only if one replaces a built-in type. */
  userTypes?: UserTypeSource | undefined;
  /** Of these, `fromJson` keeps to `maxMemory`, on top of a hundred times the length of the JSON. */
  limits?: Limits | undefined;
}

export type ShapeOfKind<Kind> = Shape & { kind: Kind };
export type Fields = Record<string, unknown>;

/**
 * Copies data along a shape, checking it on the way. What looks the same as a value and as JSON is handled
 * here, once for both directions; a subclass converts the rest.
 */
export abstract class Walker {
  #steps: PathStep[] = [];
  readonly #direction: "to" | "from";
  #userTypes: UserTypeSource;

  constructor(direction: "to" | "from", { userTypes = noUserTypes }: JsonOptions) {
    this.#direction = direction;
    this.#userTypes = userTypes;
  }

  protected abstract float(data: unknown): unknown;
  protected abstract bigint(data: unknown, shape: ShapeOfKind<"bigint">): unknown;
  protected abstract bytes(data: unknown): unknown;
  protected abstract typedArray(data: unknown, shape: ShapeOfKind<"typedArray">): unknown;
  protected abstract map(data: unknown, key: Shape, value: Shape): unknown;
  protected abstract transformed(data: unknown, shape: ShapeOfKind<"transformed">): unknown;
  protected abstract any(data: unknown): unknown;
  /** What stands for a constant that was left out. */
  protected abstract constant(shape: Shape): unknown;

  /** The user types that are in force at the current place. */
  protected get userTypes(): UserTypeSource {
    return this.#userTypes;
  }

  /** Forgets what has been counted, since a piece of a large value begins. */
  protected restart(): void {}

  run(shape: Shape, data: unknown): unknown {
    return this.#guard(() => this.walk(shape, data));
  }

  /** Lets `convert` go on from the current place at any later time, for one piece of a large value. */
  protected later<Piece, Result>(
    convert: (piece: Piece, first: number) => Result,
  ): (piece: Piece, first?: number) => Result {
    const [steps, userTypes] = [[...this.#steps], this.#userTypes];
    return (piece, first = 0) => {
      const before = [this.#steps, this.#userTypes] as const;
      [this.#steps, this.#userTypes] = [[...steps], userTypes];
      this.restart();
      const result = this.#guard(() => convert(piece, first));
      [this.#steps, this.#userTypes] = before;
      return result;
    };
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#steps.splice(16);
      this.fail("it is nested too deeply or is too large", Status.SizeLimitExceeded);
    }
  }

  protected walk(shape: Shape, data: unknown): unknown {
    switch (shape.kind) {
      case "null":
        return data === null ? null : this.reject(data, "null");
      case "boolean":
        return typeof data === "boolean" ? data : this.reject(data, "true or false");
      case "string":
        return typeof data === "string" ? data : this.reject(data, "a string");
      case "integer": {
        const fits = Number.isInteger(data) && (data as number) >= shape.min && (data as number) <= shape.max;
        return fits ? data : this.reject(data, `an integer from ${shape.min} to ${shape.max}`);
      }
      case "enum":
        if (shape.names.includes(data as string) || (shape.open && Number.isInteger(data))) return data;
        return this.reject(data, `${shape.open ? "a number or " : ""}one of ${shape.names.join(", ")}`);
      case "float":
        return this.float(data);
      case "bigint":
        return this.bigint(data, shape);
      case "bytes":
        return this.bytes(data);
      case "nullable":
        return data === null ? null : this.walk(shape.inner, data);
      case "optional":
        return data === undefined ? undefined : this.walk(shape.inner, data);
      case "list":
        return this.items(data, shape.item);
      case "typedArray":
        return this.typedArray(data, shape);
      case "tuple":
        return this.#each(this.array(data, shape.items.length), (index) => shape.items[index]);
      case "map":
        return this.map(data, shape.key, shape.value);
      case "struct": {
        const outer = this.#userTypes;
        this.#userTypes = userTypesIn(shape, outer);
        const result = this.#struct(this.object(data), shape.fields);
        this.#userTypes = outer;
        return result;
      }
      case "union": {
        const tag = this.object(data)[shape.tag];
        const chosen = shape.cases.get(tag as string);
        if (chosen) return this.walk(chosen, data);
        return this.at(shape.tag, { kind: "enum", names: [...shape.cases.keys()] }, tag);
      }
      case "variant":
        return this.#struct(this.object(data), variantFields(shape, this.object(data).type, this.#userTypes));
      case "transformed":
        return this.transformed(data, shape);
      case "lazy":
        return this.walk(shape.get(), data);
      case "any":
        return this.any(data);
    }
  }

  /** Walks a part of the data, with `step` on the path. */
  protected at(step: PathStep, shape: Shape, data: unknown): unknown {
    this.#steps.push(step);
    const result = this.walk(shape, data);
    this.#steps.pop();
    return result;
  }

  /** Walks the items of a list. `first` is the index of the first, if they are a later piece of it. */
  protected items(data: unknown, item: Shape, first = 0): unknown[] {
    return this.#each(this.array(data), () => item, first);
  }

  protected array(data: unknown, length?: number): unknown[] {
    if (Array.isArray(data) && (length === undefined || data.length === length)) return data;
    return this.reject(data, length === undefined ? "an array" : `an array of ${length}`);
  }

  protected object(data: unknown): Fields {
    return isObject(data) ? data : this.reject(data, "an object");
  }

  protected checkRange(value: bigint, { min, max }: ShapeOfKind<"bigint">): bigint {
    return value >= min && value <= max ? value : this.reject(value, `an integer from ${min} to ${max}`);
  }

  protected reject(data: unknown, expected: string, advice?: string): never {
    const reason =
      data === undefined
        ? `it is missing, and takes ${expected}`
        : `it takes ${expected}, not ${describeValue(data)}`;
    this.failWith({ reason, advice });
  }

  /** Runs one direction of a user's `transform`, and gives what it throws a path. */
  protected convert(conversion: () => unknown): unknown {
    try {
      return conversion();
    } catch (cause) {
      return this.failWith(explanationOf(cause), undefined, cause);
    }
  }

  protected fail(reason: string, status?: Status): never {
    this.failWith({ reason }, status);
  }

  protected failWith(explanation: Explanation, status?: Status, cause?: unknown): never {
    const path = this.#steps.reduceRight<string>((rest, step) => prependStep(step, rest), "");
    status ??= this.#direction === "to" ? Status.WriteFailed : Status.ReadCorruptData;
    const message = { action: `convert ${path || "the value"} ${this.#direction} JSON`, ...explanation };
    throw new DataStreamError(message, { status, path, cause });
  }

  #each(data: readonly unknown[], shapeAt: (index: number) => Shape, first = 0): unknown[] {
    const items: unknown[] = [];
    for (let index = 0; index < data.length; index++)
      append(items, this.at(first + index, shapeAt(index), data[index]));
    return items;
  }

  #struct(data: Fields, fields: ReadonlyMap<string, Shape>): Fields {
    // In JSON, a field of another name is a typing mistake whose value would be lost.
    const unknown =
      this.#direction === "from" ? Object.keys(data).find((key) => !fields.has(key)) : undefined;
    if (unknown !== undefined) {
      this.#steps.push(unknown.replace(/\p{Cc}/gu, "?"));
      this.fail(`there is no such field; the fields are ${[...fields.keys()].join(", ")}`);
    }
    const result: Fields = {};
    for (const [key, shape] of fields) {
      const field = Object.hasOwn(data, key) ? data[key] : undefined;
      const converted =
        field === undefined && shape.isConstant ? this.constant(shape) : this.at(key, shape, field);
      if (converted !== undefined) setField(result, key, converted);
    }
    return result;
  }
}

/** Whether a shape hands data that is there to another shape, as it is. */
export function passesOn({ kind }: Shape): boolean {
  return kind === "nullable" || kind === "optional" || kind === "lazy";
}

/** Whether `data` is an object of fields, and so no array, `Map` or the like. */
export function isObject(data: unknown): data is Fields {
  return Object.prototype.toString.call(data) === "[object Object]";
}

/** A variant of the given type, seen as a struct. */
export function variantFields(
  shape: ShapeOfKind<"variant">,
  type: unknown,
  userTypes: UserTypeSource,
): Map<string, Shape> {
  const fields = new Map<string, Shape>();
  fields.set("type", { kind: "string" });
  fields.set("value", (typeof type === "string" && shape.resolve(type, userTypes)) || { kind: "any" });
  for (const [key, extra] of shape.extras) fields.set(key, extra);
  return fields;
}
