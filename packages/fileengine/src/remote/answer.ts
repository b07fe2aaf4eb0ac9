/** A range of a file, from `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** What a server says to a request for a file's bytes. */
export interface Answer {
  /** Where `body` starts in the file, or `undefined` if the server sends the whole file whatever it is asked for. */
  readonly start: number | undefined;
  /** The size of the whole file, which is unknown if the server compresses it or sends it in chunks. */
  readonly size: number | undefined;
  /** The ETag, or failing that the time of the last change. */
  readonly version: string | undefined;
  readonly modificationTime: number | undefined;
  readonly body: AsyncIterable<Uint8Array>;
}

/** Sends one request for a range of a file, or for all of it. It fails with the faults of `faults.ts`. */
export type Ask = (range: Range | undefined, signal: AbortSignal) => Promise<Answer>;

/** The value of a Range header, whose last position is inclusive. */
export function rangeHeader({ start, end }: Range): string {
  return `bytes=${start}-${end - 1}`;
}

/** Reads a Content-Range header, or gives `undefined` if it is missing or does not state the file's size. */
export function parseContentRange(
  header: string | null | undefined,
): { start: number; size: number } | undefined {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/i.exec(header ?? "") ?? [];
  return size === undefined ? undefined : { start: Number(start), size: Number(size) };
}
