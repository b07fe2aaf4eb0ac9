const brand = Symbol.for("qio.LayoutError");

/** A mistake in the text of a layout or a type. */
export class LayoutError extends SyntaxError {
  override readonly name: string = "LayoutError";
  /** The line of the mistake, from 1. */
  readonly line: number;
  /** Its place in that line, from 1, in UTF-16 code units. */
  readonly column: number;
  /** What is wrong, without the place. */
  declare readonly reason: string;

  constructor(
    message: string,
    { line, column, reason = message }: { line: number; column: number; reason?: string },
  ) {
    super(message);
    // Like `message`, it is not enumerable, so printing the error or its JSON does not repeat it.
    Object.defineProperty(this, "reason", { value: reason, writable: true, configurable: true });
    this.line = line;
    this.column = column;
  }

  /** @internal */
  get [brand](): true {
    return true;
  }

  /** Makes `instanceof` hold in a program that has loaded both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass, which keeps the usual test
    if (this !== LayoutError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && brand in value;
  }
}
