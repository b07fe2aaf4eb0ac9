import { DataStreamError, Status } from "@qio/datastream";
import { writeInPieces } from "@qio/datastream/pieces";
import type { Part } from "@qio/datastream/view";
import { firstDifference } from "@qio/iodevice/support";
import type { StreamContent } from "../content.ts";
import type { Source } from "../source.ts";

/**
 * Says where encoding `value` would not give the bytes of `whole` back, if anywhere. Some bytes that Qt reads are not
 * what it would write, such as a `bool` of 2, and that often means a wrong layout. It reads every piece of the value, so
 * it throws for bad data before any JSON is printed.
 */
export function lossOf(
  value: unknown,
  whole: Part,
  source: Source,
  { codec, options }: StreamContent,
): string | undefined {
  let written = 0;
  let offset: number | undefined;
  const compare = (bytes: Uint8Array): void => {
    const original = offset === undefined ? source.borrow(written, bytes.length) : undefined;
    if (original && !original.equals(bytes)) offset = written + firstDifference(original, bytes);
    written += bytes.length;
  };
  try {
    writeInPieces(codec, value, compare, options);
  } catch (error) {
    if (error instanceof DataStreamError && error.status === Status.WriteFailed) return error.message;
    throw error;
  }
  if (written < source.size) offset ??= written;
  if (offset === undefined) return undefined;
  const { path, codec: type } = partAtOffset(whole, Math.min(offset, source.size - 1));
  return `They first differ at offset ${offset}, in ${path ? `${path} (${type.name})` : type.name}; check that type`;
}

/** The innermost part that has the byte at `offset`, short of entering a compressed block. */
function partAtOffset(part: Part, offset: number): Part {
  const childAt = (position: number): Part | undefined => {
    const [child] = part.children(position);
    return child;
  };
  let [low, high] = [0, part.size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((childAt(middle) as Part).start <= offset) low = middle + 1;
    else high = middle;
  }
  const child = low > 0 ? childAt(low - 1) : undefined;
  // Inside a compressed block, offsets start again from 0.
  const isInflated = childAt(0)?.block === part && (childAt(0) as Part).start <= part.start;
  return child && !isInflated && offset < child.end ? partAtOffset(child, offset) : part;
}
