/** What JavaScript or TypeScript forbids as the name of a constant or a type, or gives a meaning of its own. */
const reserved = `
  abstract accessor any arguments as asserts async await bigint boolean break case catch class const continue debugger
  declare default delete do else enum eval export exports extends false finally for function globalThis if implements
  import in infer Infinity instanceof interface intrinsic is keyof let module namespace NaN never new null number object
  Object package private protected public readonly require return satisfies static string super switch symbol this throw
  true try type typeof undefined unique unknown var void while with yield __esModule __proto__ then`;

/** Letters that every release of TypeScript takes in a name: Latin, Greek, Cyrillic, kana, Han and Hangul. */
const foreign = /[^\wÀ-ÖØ-öø-ˁΑ-ΡΣ-ϵЀ-ҁぁ-ゖァ-ヺ一-龥가-힣]/g;

/** Hands out the names in a module, each only once. */
export class Names {
  readonly #taken: Set<string>;
  /** The last number that was put after each name, so that many of one name do not take quadratic time. */
  readonly #suffixes = new Map<string, number>();

  /** `own` are the names that the generated code needs for itself. */
  constructor(own: Iterable<string>) {
    this.#taken = new Set([...reserved.trim().split(/\s+/), ...own]);
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** A valid name that is as near to `wanted` as any that is free. */
  take(wanted: string): string {
    const base = wanted
      .replaceAll("::", "_")
      .replace(foreign, "_")
      .replace(/^(?=\d|$)/, "_");
    let name = base;
    let suffix = this.#suffixes.get(base) ?? 1;
    while (this.#taken.has(name)) name = `${base}${++suffix}`;
    this.#suffixes.set(base, suffix);
    this.#taken.add(name);
    return name;
  }

  /** Names for C++ names. Each loses its class or namespace, unless that is what tells it from another. */
  takeAll(qualified: readonly string[]): string[] {
    const counts = new Map<string, number>();
    for (const name of qualified) counts.set(lastPart(name), (counts.get(lastPart(name)) ?? 0) + 1);
    return qualified.map((name) => this.take(counts.get(lastPart(name)) === 1 ? lastPart(name) : name));
  }
}

export function lastPart(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(":") + 1);
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
