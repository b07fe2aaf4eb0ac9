import { type Shape, shapeOf, userTypesIn } from "../codec/shape.ts";
import { shapeFromJson } from "../json/from-json.ts";
import { shapeToJson } from "../json/to-json.ts";
import type { Json } from "../json/walker.ts";
import { mapStep, type PathStep, prependStep } from "../wire/path.ts";
import type { UserTypeSource } from "../wire/user-types.ts";
import { type Parts, partsOf, unwrap } from "./parts.ts";
import { findSpan, type Span, spansInside } from "./spans.ts";

/** What a field is made from. A part that its codec does not read on its own has no span. */
interface Origin {
  step: PathStep;
  shape: Shape;
  value: unknown;
  span: Span | undefined;
  /** Where a map entry's key starts. */
  start?: number | undefined;
}

/** A decoded value, or a part of one, with the bytes that it came from. Its parts are found when first asked for. */
export class Field {
  /** The field that holds this one. */
  readonly parent: Field | null;
  /** Its place among the parent's children. */
  readonly index: number;
  /** The last step of `path`, such as `name`, `[12]` or `["north"]`. Empty for the root. */
  readonly name: string;
  /** The C++ type, or for a part of a built-in type just its kind, such as `enum`. */
  readonly type: string;
  /** The value, or `undefined` unless `isComplete`. */
  readonly value: unknown;
  /** False if reading failed inside this field. The children then are what was read until then. */
  readonly isComplete: boolean;
  /** The offset of its first byte. A part with no bytes of its own, as in a compressed block, has its parent's range. */
  readonly start: number;
  /** The offset after its last byte. */
  readonly end: number;
  readonly #shape: Shape;
  readonly #span: Span | undefined;
  readonly #userTypes: UserTypeSource;
  #parts: Parts | undefined;
  #spans: Span[] | undefined;
  #children: Map<number, Field> | undefined;

  /** @internal */
  constructor({ step, shape, value, span, start }: Origin, parent: Field | null, index: number) {
    this.parent = parent;
    this.index = index;
    this.name = prependStep(step, "");
    this.#shape = shape.kind === "any" && span ? shapeOf(span.codec) : shape;
    this.#span = span;
    const outer = parent ? parent.#userTypes : span?.context.format.userTypes;
    this.#userTypes = userTypesIn(unwrap(this.#shape), outer ?? {});
    this.type = this.#shape.name ?? unwrap(this.#shape).name ?? unwrap(this.#shape).kind;
    this.value = value;
    this.isComplete = span?.isComplete ?? true;
    this.start = start ?? span?.start ?? parent?.start ?? 0;
    this.end = span?.end ?? parent?.end ?? 0;
  }

  /** The way from the root, as errors give it: `rooms[12].name`. */
  get path(): string {
    return this.parent?.path ? prependStep(this.parent.path, this.name) : this.name;
  }

  /** The names that the value can have, if it is an enum's. */
  get choices(): readonly string[] | undefined {
    const shape = unwrap(this.#shape);
    return shape.kind === "enum" ? shape.names : undefined;
  }

  /** How many fields are directly inside. */
  get childCount(): number {
    if (!this.isComplete) return Math.ceil(this.#innerSpans.length / (this.#isMap ? 2 : 1));
    this.#parts ??= partsOf(this.#shape, this.value, this.#userTypes);
    return this.#parts?.count ?? 0;
  }

  /** The field at `index` inside this one. A map's entry is its value, with a range that takes in the key. */
  child(index: number): Field {
    if (!(Number.isInteger(index) && index >= 0 && index < this.childCount)) {
      throw new RangeError(
        `Cannot get child ${index} of ${this.path || this.type}: it has ${this.childCount}`,
      );
    }
    this.#children ??= new Map();
    const child = this.#children.get(index) ?? new Field(this.#originOf(index), this, index);
    this.#children.set(index, child);
    return child;
  }

  /** The innermost field that holds the byte at `offset`, or this one. */
  fieldAt(offset: number): Field {
    const spans = this.childCount > 0 ? this.#innerSpans : [];
    const at = findSpan(spans, offset);
    const index = at < 0 ? -1 : this.#indexOfSpan(at);
    const child = index >= 0 && index < this.childCount ? this.child(index) : undefined;
    return child && offset >= child.start ? child.fieldAt(offset) : this;
  }

  /** The value in the lossless JSON form. */
  toJson(): Json {
    return shapeToJson(this.#shape, this.value, { userTypes: this.#userTypes });
  }

  /**
   * Gives the root's value with this field replaced by what `json` stands for, ready to be encoded. Nothing is
   * changed in place. JSON of the wrong type is a `DataStreamError`.
   */
  withJson(json: unknown): unknown {
    return this.#with(shapeFromJson(this.#shape, json, { userTypes: this.#userTypes }));
  }

  #with(value: unknown): unknown {
    const { parent } = this;
    if (parent === null) return value;
    if (parent.#parts === undefined)
      throw new TypeError(`Cannot change ${this.path}: the data was not read in full`);
    return parent.#with(parent.#parts.with(this.index, value));
  }

  get #isMap(): boolean {
    return unwrap(this.#shape).kind === "map";
  }

  get #innerSpans(): Span[] {
    this.#spans ??= this.#span ? spansInside(this.#span, this.#isMap) : [];
    return this.#spans;
  }

  #originOf(index: number): Origin {
    const spans = this.#innerSpans;
    const part = this.#parts?.at(index);
    if (this.#isMap) {
      if (part && spans.length !== this.childCount * 2) return { ...part, span: undefined };
      const [key, span = key] = [spans[index * 2], spans[index * 2 + 1]];
      const step = key.isComplete ? mapStep(key.value, index) : `[${index}].key`;
      return { ...(part ?? { step, shape: shapeOf(span.codec), value: span.value }), span, start: key.start };
    }
    if (part === undefined) {
      const span = spans[index];
      return { step: span.step ?? index, shape: shapeOf(span.codec), value: span.value, span };
    }
    // A name may be read twice, first as a marker of what follows. An index is only ever read once.
    const usual = spans[index]?.step === index && part.step === index ? spans[index] : undefined;
    // The tag that a default case keeps was read as the choice's `type`.
    const wanted =
      part.step === "tag" && unwrap(this.#shape).kind === "union" ? ["type", "tag"] : [part.step];
    return { ...part, span: usual ?? spans.findLast(({ step }) => wanted.includes(step as PathStep)) };
  }

  #indexOfSpan(at: number): number {
    const { step } = this.#innerSpans[at];
    if (this.#isMap) return at >> 1;
    if (this.#parts === undefined) return at;
    if (typeof step === "number") return step;
    for (let index = 0; index < this.#parts.count; index++)
      if (this.#parts.at(index).step === step) return index;
    return -1;
  }
}
