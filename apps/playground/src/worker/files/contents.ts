import { MAX_HELD_BYTES, type Range } from "../../protocol.ts";

/** Only a worker has this, and the page's types do not declare it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read of a blob waits for another process, so they are few and large. With the overlap, one page serves any short read. */
const PAGE = 4_194_304;
const OVERLAP = 262_144;
const MAX_PAGES = 8;

/** Bytes that take the place of a range. */
export interface Splice extends Range {
  bytes: Uint8Array;
}

/** What an edit does to a file. The ranges are in ascending order, and all count in the file as it was. */
export interface Change {
  splices: Splice[];
  /** The first byte that changes although its value does not, since the layout writes it back differently. */
  lossAt?: number | undefined;
}

/** The change that turns the first `size` bytes of a file into `bytes`. */
export function wholeChange(size: number, bytes: Uint8Array): Change {
  return { splices: [{ start: 0, end: size, bytes }] };
}

/** The bytes of a file at one moment. Blobs share their parts, so an edit never copies a file that is not held. */
export class Contents {
  /** A save replaces it with one of the same bytes, since it makes a blob of the old file unreadable. */
  blob: Blob;
  /** All of the bytes, unless they are too many to hold. */
  readonly held: Uint8Array | undefined;
  /** Of a file that is not held, the pages that were last read, by their offsets. */
  readonly #pages = new Map<number, Uint8Array>();

  private constructor(blob: Blob, held: Uint8Array | undefined) {
    this.blob = blob;
    this.held = held;
  }

  static of(bytes: Uint8Array): Contents {
    return new Contents(new Blob([bytes as Uint8Array<ArrayBuffer>]), bytes);
  }

  static ofBlob(blob: Blob): Contents {
    return new Contents(blob, blob.size <= MAX_HELD_BYTES ? readBlob(blob) : undefined);
  }

  get size(): number {
    return this.blob.size;
  }

  /** The bytes of a range, as far as the file has them. They must not be changed. */
  read(start = 0, end = this.size): Uint8Array {
    if (this.held) return this.held.subarray(start, end);
    const first = start - (start % PAGE);
    if (end > first + PAGE + OVERLAP) return readBlob(this.blob.slice(start, end));
    const page = this.#pages.get(first) ?? readBlob(this.blob.slice(first, first + PAGE + OVERLAP));
    this.#pages.delete(first);
    this.#pages.set(first, page);
    if (this.#pages.size > MAX_PAGES) this.#pages.delete(this.#pages.keys().next().value as number);
    return page.subarray(start - first, end - first);
  }

  /** Gives the contents after a change, and the change that leads back. */
  apply({ splices }: Change): { contents: Contents; inverse: Change } {
    const parts: (Range | Uint8Array)[] = [];
    const inverse: Splice[] = [];
    let [done, shift] = [0, 0];
    for (const { start, end, bytes } of splices.map((splice) => this.#trim(splice))) {
      parts.push({ start: done, end: start }, bytes);
      const removed = this.read(start, end).slice();
      inverse.push({ start: start + shift, end: start + shift + bytes.length, bytes: removed });
      shift += bytes.length - removed.length;
      done = end;
    }
    parts.push({ start: done, end: this.size });
    const blob = new Blob(
      parts.map((part) => ("start" in part ? this.blob.slice(part.start, part.end) : part.slice())),
    );
    const held =
      this.held && join(parts.map((part) => ("start" in part ? this.read(part.start, part.end) : part)));
    return { contents: new Contents(blob, held), inverse: { splices: inverse } };
  }

  /** Leaves out what a splice does not change at either end, so that the history of edits stays small. */
  #trim({ start, end, bytes }: Splice): Splice {
    const old = this.read(start, end);
    const most = Math.min(old.length, bytes.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === bytes[head]) head++;
    while (head + tail < most && old[old.length - 1 - tail] === bytes[bytes.length - 1 - tail]) tail++;
    return { start: start + head, end: end - tail, bytes: bytes.subarray(head, bytes.length - tail) };
  }
}

function join(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function readBlob(blob: Blob): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  } catch (cause) {
    if (!(cause instanceof DOMException)) throw cause;
    throw new Error("Cannot read the file: it was changed or moved after it was opened; open it again", {
      cause,
    });
  }
}
