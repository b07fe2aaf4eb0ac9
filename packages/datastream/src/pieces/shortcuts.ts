import { setField } from "../codec/set-field.ts";
import type { Shape } from "../codec/shape.ts";
import { hasTextKeys, keepsItsPlace } from "../json/to-json.ts";
import { type Fields, type ShapeOfKind, variantFields } from "../json/walker.ts";
import { append } from "../types/containers/nan.ts";
import type { UserTypeSource } from "../wire/user-types.ts";

type Convert = (data: unknown) => unknown;

/** What {@link Shortcuts} need of the walker that they stand in for. */
export interface Detour {
  readonly direction: "to" | "from";
  /** Converts anything, or fails. */
  walk(shape: Shape, data: unknown): unknown;
  /** Says whether a container of this many parts may be converted now, and counts them if so. */
  admits(parts: number): boolean;
}

/** A variant's type comes from the data, so only this many get a function. */
const MOST_VARIANTS = 200;
const MOST_FIELDS = 250;

/**
 * A function for each shape, which converts the usual data to or from JSON as a walker does, and leaves all else to
 * the walker. It keeps no path, so whoever meets a failure has the walker do the work again. The benchmark `command`
 * spent a quarter of its time in the walker without it.
 */
export class Shortcuts {
  static readonly #all = new WeakMap<Detour, WeakMap<UserTypeSource, Shortcuts>>();
  readonly #detour: Detour;
  readonly #userTypes: UserTypeSource;
  readonly #known = new WeakMap<Shape, Convert>();

  /** The function for a shape, for this walker where these user types are in force. */
  static find(detour: Detour, userTypes: UserTypeSource, shape: Shape): Convert {
    const byTypes = Shortcuts.#all.get(detour) ?? new WeakMap<UserTypeSource, Shortcuts>();
    const shortcuts = byTypes.get(userTypes) ?? new Shortcuts(detour, userTypes);
    Shortcuts.#all.set(detour, byTypes.set(userTypes, shortcuts));
    return shortcuts.#of(shape);
  }

  private constructor(detour: Detour, userTypes: UserTypeSource) {
    this.#detour = detour;
    this.#userTypes = userTypes;
  }

  #of(shape: Shape): Convert {
    let convert = this.#known.get(shape);
    if (convert === undefined) {
      convert = this.#make(shape, (data) => this.#detour.walk(shape, data));
      this.#known.set(shape, convert);
    }
    return convert;
  }

  #make(shape: Shape, slow: Convert): Convert {
    switch (shape.kind) {
      case "boolean":
        return (data) => (typeof data === "boolean" ? data : slow(data));
      case "string":
        return (data) => (typeof data === "string" ? data : slow(data));
      case "integer": {
        const { min, max } = shape;
        return (data) =>
          Number.isInteger(data) && (data as number) >= min && (data as number) <= max ? data : slow(data);
      }
      case "float":
        return (data) => (Number.isFinite(data) && !Object.is(data, -0) ? data : slow(data));
      case "bigint":
        return this.#bigint(shape, slow);
      case "nullable":
      case "optional": {
        const [inner, absent] = [this.#of(shape.inner), shape.kind === "nullable" ? null : undefined];
        return (data) => (data === absent ? absent : inner(data));
      }
      case "lazy": {
        let inner: Convert | undefined;
        return (data) => {
          inner ??= this.#of(shape.get());
          return inner(data);
        };
      }
      case "list":
        return this.#list(this.#of(shape.item), slow);
      case "map":
        return this.#detour.direction === "to"
          ? this.#mapToJson(shape, slow)
          : this.#mapFromJson(shape, slow);
      case "struct":
        return shape.userTypes ? slow : this.#struct(shape.fields, slow);
      case "union":
        return (data) => {
          const chosen = shape.cases.get((data as Fields | null)?.[shape.tag] as string);
          return chosen ? this.#of(chosen)(data) : slow(data);
        };
      case "variant":
        return this.#variant(shape, slow);
      default:
        return slow;
    }
  }

  #bigint({ min, max }: ShapeOfKind<"bigint">, slow: Convert): Convert {
    if (this.#detour.direction === "to")
      return (data) => (typeof data === "bigint" && data >= min && data <= max ? `${data}` : slow(data));
    return (data) => {
      // Going by way of a number is quicker, and exact where that has the same spelling.
      const number = typeof data === "string" ? Number(data) : Number.NaN;
      if (!(Number.isSafeInteger(number) && `${number}` === data)) return slow(data);
      const value = BigInt(number);
      return value >= min && value <= max ? value : slow(data);
    };
  }

  #list(item: Convert, slow: Convert): Convert {
    const detour = this.#detour;
    return (data) =>
      Array.isArray(data) && detour.admits(data.length) ? convertEach(data, item) : slow(data);
  }

  #mapToJson(shape: ShapeOfKind<"map">, slow: Convert): Convert {
    const [key, value, mayBeObject] = [this.#of(shape.key), this.#of(shape.value), hasTextKeys(shape.key)];
    return (data) => {
      if (!(data instanceof Map) || !this.#detour.admits(data.size)) return slow(data);
      const pairs: unknown[][] = [];
      for (const entry of data) pairs.push([key(entry[0]), value(entry[1])]);
      if (!(mayBeObject && pairs.every(([name]) => keepsItsPlace(name)))) return pairs;
      const fields: Fields = {};
      for (const pair of pairs) setField(fields, pair[0] as string, pair[1]);
      return fields;
    };
  }

  #mapFromJson(shape: ShapeOfKind<"map">, slow: Convert): Convert {
    const [key, value] = [this.#of(shape.key), this.#of(shape.value)];
    return (data) => {
      const pairs = Array.isArray(data) ? data : isPlain(data) ? Object.entries(data) : undefined;
      if (!pairs?.every((pair) => Array.isArray(pair) && pair.length === 2)) return slow(data);
      const map = new Map<unknown, unknown>();
      for (const pair of pairs) map.set(key(pair[0]), value(pair[1]));
      return map.size === pairs.length ? map : slow(data);
    };
  }

  #variant(shape: ShapeOfKind<"variant">, slow: Convert): Convert {
    const byType = new Map<unknown, Convert>();
    return (data) => {
      const type = (data as Fields | null | undefined)?.type;
      if (!byType.has(type) && byType.size < MOST_VARIANTS)
        byType.set(type, this.#struct(variantFields(shape, type, this.#userTypes), slow));
      return (byType.get(type) ?? slow)(data);
    };
  }

  /**
   * A loop that all structs share would see every key, and V8 could optimise for none, so each gets code of its own.
   * That holds only fixed text and indexes. The random comment keeps V8 from sharing one function among equal sources.
   */
  #struct(fields: ReadonlyMap<string, Shape>, slow: Convert): Convert {
    const keys = [...fields.keys()];
    if (keys.length > MOST_FIELDS || keys.some((key) => key in Object.prototype)) return slow;
    const shapes = [...fields.values()];
    const each = (line: (index: number, mayBeAbsent: boolean) => string): string =>
      shapes.map((shape, index) => line(index, shape.kind === "optional" && !shape.isConstant)).join("\n");
    const source = `"use strict"; // ${Math.random()}
      ${each((i) => `const k${i} = keys[${i}], c${i} = converts[${i}];`)}
      return (data) => {
        if (!isPlain(data)) return slow(data);
        let left = 0;
        for (const _ in data) left++;
        ${each((i, mayBeAbsent) => `const v${i} = data[k${i}]; if (v${i} !== undefined) left--; ${mayBeAbsent ? "" : "else return slow(data);"}`)}
        if (left !== 0) return slow(data);
        const result = {};
        ${each((i) => `if (v${i} !== undefined) result[k${i}] = c${i}(v${i});`)}
        return result;
      };`;
    // A key that was cut from a layout's text is slow until an object has given it back as its own.
    const ownKeys = keys.map((key) => Object.keys({ [key]: 0 })[0]);
    const converts = shapes.map((shape) => this.#of(shape));
    try {
      return new Function("keys", "converts", "slow", "isPlain", source)(ownKeys, converts, slow, isPlain);
    } catch {
      return slow;
    }
  }
}

/** A list whose items are the same as values and as JSON is not copied. */
export function convertEach(data: unknown[], convert: Convert): unknown[] {
  let items = data;
  for (let at = 0; at < data.length; at++) {
    const converted = convert(data[at]);
    if (items === data && converted !== data[at]) items = data.slice(0, at);
    if (items !== data) append(items, converted);
  }
  return items;
}

function isPlain(data: unknown): data is Fields {
  return typeof data === "object" && data !== null && data.constructor === Object;
}

/** Makes the function that converts one piece of a list or a map: by a shortcut, or if that fails by `walk`. */
export function byShortcut<Piece, Result>(
  quickly: (piece: Piece) => Result,
  walk: (piece: Piece, first?: number) => Result,
): (piece: Piece, first?: number) => Result {
  return (piece, first) => {
    // A large part has a piece to itself, and the walker has to know its path for later.
    if ((piece instanceof Map ? piece.size : (piece as unknown[]).length) === 1) return walk(piece, first);
    try {
      return quickly(piece);
    } catch {
      return walk(piece, first);
    }
  };
}
