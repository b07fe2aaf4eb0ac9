import type { Reader } from "../wire/reader.ts";
import type { Owner } from "./children.ts";
import { type Place, visit, visitAt } from "./place.ts";
import type { Run } from "./skip.ts";

/** One item in this many has its offset noted, so the index of a billion items takes 50 MB. */
const STRIDE = 256;

/** Finds the items of a list or the entries of a map, and skips no further than it has been asked to. */
export class RunIndex {
  /** `Infinity` until the end has been met, where the data stores no count. */
  count: number;
  readonly #owner: Owner;
  readonly #place: Place;
  readonly #run: Run;
  readonly #offsets: number[];
  readonly #formats: number[];
  /** The item that was found last, from which the next is one skip away. */
  #last: { index: number; offset: number; format: number };
  #hasMetEnd = false;

  constructor(owner: Owner, place: Place, run: Run) {
    const input = visit(place);
    this.count = run.count(input);
    this.#owner = owner;
    this.#place = place;
    this.#run = run;
    this.#offsets = [input.offset];
    this.#formats = [input.formatKey];
    this.#last = { index: 0, offset: input.offset, format: input.formatKey };
  }

  size(): number {
    if (this.count === Infinity) this.find(Number.MAX_SAFE_INTEGER);
    return this.count;
  }

  /** The place of the item at `index`, if there is one. */
  find(index: number): Place | undefined {
    if (index >= this.count) return undefined;
    return this.#owner.guard(() => {
      const input = this.#skipTo(index);
      if (index >= this.count) return undefined;
      const { offset, formatKey: format } = input;
      this.#last = { index, offset, format };
      if (this.count === Infinity && this.#run.takeEnd(input)) return this.#endAt(index, input);
      const { userTypes, records, depth } = this.#place;
      return { input, offset, format, userTypes, records, depth };
    });
  }

  /** Notes where the item that was found last ends, which spares skipping it. */
  noteEnd(index: number, offset: number): void {
    const { index: last, format } = this.#last;
    if (index !== last) return;
    this.#last = { index: index + 1, offset, format };
    if (index + 1 !== this.#offsets.length * STRIDE) return;
    this.#offsets.push(offset);
    this.#formats.push(format);
  }

  /** Takes over the offsets before `end` that another index of the same items has noted. */
  inherit(other: RunIndex, end: number): void {
    if (other.#offsets[0] !== this.#offsets[0]) return;
    for (let at = this.#offsets.length; other.#offsets[at] < end; at++) {
      this.#offsets.push(other.#offsets[at]);
      this.#formats.push(other.#formats[at]);
    }
  }

  /** The offset after the last item, and after any mark of the end. */
  end(): number {
    const count = this.size();
    return this.#owner.guard(() => {
      const input = this.#skipTo(count);
      if (this.#hasMetEnd) this.#run.takeEnd(input);
      return input.offset;
    });
  }

  /** Checks what must hold after the last item. A run of unknown length has done so on meeting its end. */
  finish(): void {
    if (this.#hasMetEnd || !this.#owner.mustEndBlock) return;
    this.#owner.guard(() => this.#owner.ended(this.#skipTo(this.count)));
  }

  #skipTo(index: number): Reader {
    const noted = Math.min(Math.floor(index / STRIDE), this.#offsets.length - 1);
    const last = this.#last;
    const isLastNearer = last.index <= index && last.index >= noted * STRIDE;
    let at = isLastNearer ? last.index : noted * STRIDE;
    const input = isLastNearer
      ? visitAt(this.#place, last.offset, last.format)
      : visitAt(this.#place, this.#offsets[noted], this.#formats[noted]);
    while (at < index) {
      const goal = Math.min(index, at - (at % STRIDE) + STRIDE);
      // Each stride would count the same empty items again.
      input.emptyItems = 0;
      at = this.#run.skip(input, at, goal, this.count);
      if (at < goal) {
        this.#endAt(at, input);
        break;
      }
      if (at === this.#offsets.length * STRIDE) {
        this.#offsets.push(input.offset);
        this.#formats.push(input.formatKey);
      }
    }
    return input;
  }

  #endAt(count: number, input: Reader): undefined {
    this.#owner.ended(input);
    this.count = count;
    this.#hasMetEnd = true;
  }
}
