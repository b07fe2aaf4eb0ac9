import { concat } from "../async/readers.ts";
import type { Ask, Range } from "./answer.ts";
import { connectionFault } from "./faults.ts";
import type { Attempt } from "./requester.ts";

/** What the first request for a file has shown. */
export interface FirstLook {
  readonly size: number;
  readonly version: string | undefined;
  readonly modificationTime: number | undefined;
  /** Whether the server sends the ranges that it is asked for. */
  readonly hasRanges: boolean;
  /** The start of the file, which may be all of it or none. */
  readonly head: Uint8Array;
}

/**
 * Asks for the start of a file, and keeps the body if it has at most `maxHeld` bytes. HEAD is never used: some servers
 * refuse it, a signed URL is valid for one method only, and with GET a small file needs no second request.
 */
export async function lookAt(
  ask: Ask,
  range: Range | undefined,
  maxHeld: number,
  attempt: Attempt,
): Promise<FirstLook> {
  const { start, size, version, modificationTime, body } = await attempt.wait(ask(range, attempt.signal));
  const parts: Uint8Array[] = [];
  let count = 0;
  if (size === undefined || start === 0 || size <= maxHeld) {
    // The only way to learn a size that the server does not state is to count the bytes.
    for await (const chunk of attempt.receive(body)) {
      count += chunk.length;
      if (count <= maxHeld) parts.push(chunk);
      else if (size !== undefined) break;
    }
    if (start === undefined && count < (size ?? 0)) throw connectionFault();
  }
  const head = concat(start ? [] : parts);
  return { size: size ?? count, version, modificationTime, hasRanges: start !== undefined, head };
}
