import type { Codec } from "../codec/codec.ts";
import { formOf } from "../codec/form.ts";
import { shapeOf } from "../codec/shape.ts";
import { outOfBlock, requireBlockEnd } from "../types/combinators/nested.ts";
import type { Fault } from "../wire/cursor.ts";
import { MemorySink } from "../wire/memory-sink.ts";
import type { FormatOptions } from "../wire/options.ts";
import { type PathStep, prependStep } from "../wire/path.ts";
import type { Reader } from "../wire/reader.ts";
import { type Child, type Children, noChildren, type Owner, TaggedChildren } from "./children.ts";
import type { Part } from "./part.ts";
import { endOf, type Place, visit } from "./place.ts";
import { ListChildren, MapChildren } from "./run-children.ts";
import { skipOf } from "./skip.ts";
import { StructChildren } from "./struct-children.ts";
import { type Content, unwrap } from "./unwrap.ts";

/** A codec at a place. It finds its own parts when first asked for one, and turns failures into errors with a path. */
export class LazyPart implements Child, Owner {
  readonly codec: Codec;
  readonly parent: LazyPart | undefined;
  readonly key: unknown;
  readonly #step: PathStep | undefined;
  readonly place: Place;
  #content: Content | undefined;
  #children: Children | undefined;
  #end: number | undefined;
  /** Where its content ends, if someone who went through that has said so. */
  contentEnd: number | undefined;

  constructor(codec: Codec, place: Place, parent?: LazyPart, key?: unknown, step?: PathStep) {
    this.codec = codec;
    this.parent = parent;
    this.key = key;
    this.#step = step;
    this.place = place;
  }

  get options(): FormatOptions {
    return visit(this.place).format;
  }

  get path(): string {
    let path = "";
    for (let part: LazyPart | undefined = this; part; part = part.parent) {
      if (part.#step !== undefined) path = prependStep(part.#step, path);
    }
    return path;
  }

  get start(): number {
    return this.place.offset;
  }

  get end(): number {
    this.#end ??= this.endByParts;
    if (this.#end === undefined) this.#read(skipOf(this.codec));
    return this.#end as number;
  }

  get endByParts(): number | undefined {
    // The parts of a block may have offsets of their own, and its size says where it ends anyway.
    return this.#content?.blocks.length ? undefined : (this.contentEnd ?? this.#children?.end?.());
  }

  get block(): Part | undefined {
    const { parent } = this;
    return parent && (parent.block ?? (parent.#content?.blocks.length ? parent : undefined));
  }

  get kind(): Part["kind"] {
    return this.#opened.kind;
  }

  get head(): Part["head"] {
    return this.#opened.head;
  }

  get size(): number {
    return this.#opened.size();
  }

  child(key: unknown): Part | undefined {
    return this.#opened.child(key);
  }

  *children(from = 0): Iterable<Part> {
    if (!(Number.isSafeInteger(from) && from >= 0))
      throw new TypeError(`Cannot start at the position ${from}: it must be a whole number, 0 or more`);
    yield* this.#opened.from(from);
  }

  decode(): unknown {
    return this.#read((input) => this.codec.read(input));
  }

  encode(value: unknown): Uint8Array {
    const sink = MemorySink.take(this.options);
    const { output } = sink;
    output.records = [...this.place.records];
    output.depth = this.place.depth;
    try {
      this.codec.write(output, value);
      return sink.finish();
    } catch (thrown) {
      const fault = output.within(thrown, this.path || undefined);
      throw output.toError(Object.assign(fault, { offset: fault.offset + this.start }), this.codec.name);
    }
  }

  inherit(earlier: Part, offset: number): void {
    if (earlier instanceof LazyPart && earlier.#children) this.#opened.inherit?.(earlier.#children, offset);
  }

  get isAbsent(): boolean {
    const { isThere, codec } = this.content;
    return (!isThere || shapeOf(codec).kind === "optional") && this.decode() === undefined;
  }

  adopt(codec: Codec, place: Place, key: unknown, step: PathStep): LazyPart {
    return new LazyPart(codec, place, this, key, step);
  }

  guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (thrown) {
      throw this.#errorOf(this.place.input.within(thrown), this.#content);
    }
  }

  get mustEndBlock(): boolean {
    return (
      Boolean(this.#content?.blocks.length) || (this.parent?.kind === "tagged" && this.parent.mustEndBlock)
    );
  }

  ended(input: Reader): void {
    const { parent } = this;
    if (this.#content?.blocks.length) requireBlockEnd(input, endOf(input) - input.offset);
    else if (parent?.kind === "tagged") parent.guard(() => parent.ended(input));
  }

  #read<Result>(read: (input: Reader) => Result): Result {
    const input = visit(this.place);
    try {
      const result = read(input);
      this.#end = input.offset;
      return result;
    } catch (thrown) {
      throw this.#errorOf(input.within(thrown), undefined);
    }
  }

  /** What is inside its wrappers and blocks. */
  get content(): Content {
    if (this.#content) return this.#content;
    const content: Content = { codec: this.codec, place: this.place, isThere: true, blocks: [] };
    try {
      unwrap(content);
    } catch (thrown) {
      throw this.#errorOf(content.place.input.within(thrown), content);
    }
    this.#content = content;
    return content;
  }

  get #opened(): Children {
    if (this.#children) return this.#children;
    const { codec, place, isThere } = this.content;
    const form = isThere ? formOf(codec.read) : undefined;
    this.#children = this.guard(() => {
      if (form?.kind === "struct") return new StructChildren(this, place, form.fields, shapeOf(codec));
      if (form?.kind === "list") return new ListChildren(this, place, form);
      if (form?.kind === "map") return new MapChildren(this, place, form);
      return form?.kind === "tagged" ? new TaggedChildren(this, place, codec) : noChildren;
    });
    return this.#children;
  }

  /** Takes a failure out through the blocks of `content`, and then through all the parts around this one. */
  #errorOf(fault: Fault, content: Content | undefined): unknown {
    // An error has been all the way out already.
    if (fault.cause instanceof Error && reported.has(fault.cause)) return fault.cause;
    const { input } = this.place;
    const outside = input.within(content?.blocks.reduceRight(outOfBlock, fault) ?? fault, this.#step);
    if (this.parent) return this.parent.#errorOf(outside, this.parent.#content);
    const error = input.toError(outside, this.codec.name);
    reported.add(error);
    return error;
  }
}

const reported = new WeakSet<Error>();
