import { DataStreamError } from "@qio/datastream";
import type { Part } from "@qio/datastream/view";
import { MAX_HELD_BYTES, type Preview, type Range } from "../../protocol.ts";
import { counted, formatSize, oneLine } from "../../text.ts";
import { FieldNode } from "../tree/field-node.ts";
import type { Arranger, Node } from "../tree/node.ts";
import { largeArranger } from "./arranging.ts";
import { fieldOf } from "./part-field.ts";
import { isCompressed, isLarge, partAt, readable } from "./parts.ts";
import { replacePart, type Viewed } from "./splicing.ts";

/** The scan takes longer and longer strides through a list, until one covers about this many bytes. */
const STRIDE_BYTES = 262_144;
/** The nodes of this many small children are kept, which is more than any screen shows. */
const MAX_KEPT = 1000;
const MAX_PEEKED = 256;

/** The same node before an edit, which left all before `offset` where it was. A scan need not go through that again. */
export interface Past {
  node: Node;
  offset: number;
}

/**
 * A part of a view that is too large to decode as a whole, or that cannot be read. It has only the children that
 * `scan` has reached, so that showing it never waits for the rest of the file.
 */
export class LargeNode implements Node {
  readonly name: string;
  readonly start: number;
  end: number;
  childCount = 0;
  container: Node["container"];
  editors = "This is too large to edit as a whole.";
  isComplete = true;
  isScanned = false;
  type: string;
  readonly #viewed: Viewed;
  /** What has the children: the part itself, or the payload of a variant. */
  #part: Part;
  /** Inside a compressed block, the bytes of the file that stand for every child. */
  #block: Range | undefined;
  /** Where some of the children end, in ascending order. */
  readonly #marks: { index: number; end: number }[] = [];
  readonly #large = new Map<number, Node>();
  readonly #small = new Map<number, Node>();
  #peeked = { first: 0, values: [] as unknown[] };
  #lastFound = 0;

  constructor(viewed: Viewed, part: Part, name: string, block?: Range) {
    this.name = name;
    this.type = part.codec.name;
    this.start = block?.start ?? part.start;
    this.end = block?.end ?? part.start;
    this.#viewed = viewed;
    this.#part = part;
    this.#block = block;
  }

  get preview(): Preview {
    const { childCount: count, container } = this;
    if (!this.isComplete) return { tone: "plain", text: "not read in full" };
    if (count === 0) return { tone: "plain", text: formatSize(this.end - this.start) };
    const text =
      container === "map" ? counted(count, "entry", "entries") : counted(count, container ? "item" : "field");
    return { tone: "plain", text: this.isScanned ? text : `${text} so far` };
  }

  get arranger(): Arranger | undefined {
    return this.container && this.isScanned ? largeArranger(this.#viewed, this.#part) : undefined;
  }

  /** Finds the children, and yields the offset that it has reached. Bad data throws, and leaves what came before. */
  *scan(past?: Past): Generator<number> {
    const whole = this.#part;
    try {
      if (isCompressed(whole)) this.#block ??= { start: whole.start, end: whole.end };
      while (this.#part.kind === "tagged" && this.#part.size > 0) {
        this.type = oneLine(String(this.#part.head?.type));
        this.#part = this.#part.child("value") as Part;
      }
      const { kind } = this.#part;
      this.container = kind === "list" || kind === "map" ? kind : undefined;
      // Skipping does not look inside a value, so what is wrong in there shows only when it is decoded.
      if (kind === "value" && whole.end - whole.start <= MAX_HELD_BYTES) whole.decode();
      const before = past?.node instanceof LargeNode && !this.#block ? past.node : undefined;
      if (past && before && this.container) this.#inherit(before, past.offset);
      yield* this.#scanChildren((index) => {
        const node = before ? before.#large.get(index) : undefined;
        return past && node && { node, offset: past.offset };
      });
      this.end = this.#block?.end ?? whole.end;
      this.isScanned = true;
    } catch (error) {
      this.isComplete = false;
      if (error instanceof DataStreamError) this.editors = error.message;
      throw error;
    }
  }

  child(index: number): Node {
    const known = this.#large.get(index) ?? this.#small.get(index);
    if (known) return known;
    const { node, isSmall } = this.#nodeAt(index);
    try {
      // The scan's strides can pass over a large child, which is then scanned when it comes into sight.
      if (node instanceof LargeNode) for (const _ of node.scan());
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
    }
    if (this.#small.size >= MAX_KEPT) this.#small.clear();
    (isSmall ? this.#small : this.#large).set(index, node);
    return node;
  }

  /** Going back in a view is slow, so values are decoded a run at a time. */
  peek(index: number): unknown {
    if (!this.container || this.#large.has(index)) return undefined;
    const { first, values } = this.#peeked;
    if (index >= first && index < first + values.length) return values[index - first];
    const isDense = !this.#block && (this.end - this.start) / this.childCount < STRIDE_BYTES / MAX_PEEKED;
    const length = isDense ? MAX_PEEKED : 1;
    this.#peeked = { first: index - (index % length), values: [] };
    for (const part of this.#part.children(this.#peeked.first)) {
      const at = this.#peeked.first + this.#peeked.values.length;
      const count = this.#peeked.values.push(this.#large.has(at) ? undefined : this.#valueOf(part));
      if (count === length || at + 1 === this.childCount) break;
    }
    return this.#peeked.values[index - this.#peeked.first];
  }

  indexAt(offset: number): number {
    if (this.#block || this.childCount === 0) return -1;
    const last = this.childCount - 1;
    if (offset >= this.end) return !this.isComplete && !this.child(last).isComplete ? last : -1;
    const holds = (index: number): boolean =>
      offset >= this.child(index).start && offset < this.child(index).end;
    // Painting the bytes in sight asks for one child after another.
    const near = [this.#lastFound, Math.min(last, this.#lastFound + 1)].find(holds);
    this.#lastFound = near ?? this.#firstEndingAfter(offset);
    return holds(this.#lastFound) ? this.#lastFound : -1;
  }

  #firstEndingAfter(offset: number): number {
    const next = this.#marks.findIndex(({ end }) => end > offset);
    if (next < 0) return this.childCount - 1;
    let [low, high] = [(this.#marks[next - 1]?.index ?? -1) + 1, this.#marks[next].index];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if ((partAt(this.#part, middle) as Part).end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #inherit(before: LargeNode, offset: number): void {
    this.#part.inherit(before.#part, offset);
    for (const mark of before.#marks) if (mark.end < offset) this.#marks.push(mark);
    this.childCount = (this.#marks.at(-1)?.index ?? -1) + 1;
  }

  *#scanChildren(pastOf: (index: number) => Past | undefined): Generator<number> {
    let isNearEnd = false;
    for (let stride = 1; ; ) {
      const index = this.childCount + stride - 1;
      const part = stride > 1 ? readable(() => partAt(this.#part, index)) : partAt(this.#part, index);
      if (!part && stride === 1) return;
      if (!part) {
        // The list ends, or goes wrong, within this stride.
        [stride, isNearEnd] = [stride >> 1, true];
        continue;
      }
      this.childCount = index + 1;
      if (readable(() => isLarge(part)) !== false) {
        const { node } = this.#nodeAt(index);
        this.#large.set(index, node);
        for (const offset of node instanceof LargeNode ? node.scan(pastOf(index)) : []) {
          this.end = Math.max(this.end, offset);
          yield offset;
        }
      }
      const passed = part.end - (this.#marks.at(-1)?.end ?? part.start);
      this.#marks.push({ index, end: part.end });
      if (!this.#block) this.end = part.end;
      if (passed > STRIDE_BYTES) stride = Math.ceil(stride / 2);
      else if (this.container && !isNearEnd && passed < STRIDE_BYTES / 2) stride *= 2;
      yield this.#block?.start ?? part.end;
    }
  }

  #nodeAt(index: number): { node: Node; isSmall: boolean } {
    // An entry of a map starts with its key, where the one before it ends.
    const keyStart = this.container === "map" && index > 0 ? partAt(this.#part, index - 1)?.end : undefined;
    const part = partAt(this.#part, index) as Part;
    const name = part.path.slice(this.#part.path.length).replace(/^\./, "");
    const { contents, types } = this.#viewed;
    const isSmall = readable(() => isLarge(part)) === false;
    const isWhole =
      isSmall || readable(() => part.kind === "value" && part.end - part.start <= MAX_HELD_BYTES);
    const field = isWhole ? readable(() => fieldOf(part)) : undefined;
    if (!field) return { node: new LargeNode(this.#viewed, part, name, this.#block), isSmall: false };
    const host = {
      place: this.#block ?? part.start,
      commit: (value: unknown) => replacePart(contents, part, value),
      types,
    };
    const range = this.#block ?? { start: keyStart ?? part.start, end: part.end };
    // The count of an array may be a field outside it, which its own value does not reach.
    const arranger =
      part.kind === "list" && part.codec.name.endsWith("[]") ? largeArranger(this.#viewed, part) : undefined;
    return { node: new FieldNode(field, host, { name, arranger, ...range }), isSmall };
  }

  #valueOf(part: Part): unknown {
    return readable(() => (this.container === "map" ? [part.key, part.decode()] : part.decode()));
  }
}
