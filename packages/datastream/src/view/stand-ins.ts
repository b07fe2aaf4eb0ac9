import type { Codec } from "../codec/codec.ts";
import type { Observer, Reader } from "../wire/reader.ts";

// A view does not repeat what a wrapper, a block or a variant does to the reader. It runs that codec, with a stand-in
// for the value inside.

/** A codec that does something else in place of reading a value. */
export function standIn(read: (input: Reader) => unknown): Codec {
  return { name: "part", read, write() {} };
}

/** Uses up a block that is in memory, without looking at it. */
export const toBlockEnd: Codec = standIn(({ window }) => {
  window.cursor = window.limit;
});

/** What to do at the payload of a variant or a choice, in place of reading it. */
export type AtPayload = (input: Reader, payload: Codec) => unknown;

const observers = new WeakMap<AtPayload, Observer>();

/** Reads a variant or a choice, and leaves its payload to `atPayload`. */
export function readTagged(input: Reader, codec: Codec, atPayload: AtPayload): unknown {
  let observer = observers.get(atPayload);
  if (observer === undefined) {
    observer = {
      read(input, part, step) {
        input.observer = undefined;
        try {
          return step === "value" ? (atPayload(input, part as Codec) as never) : part.read(input);
        } finally {
          input.observer = observer;
        }
      },
    };
    observers.set(atPayload, observer);
  }
  input.observer = observer;
  try {
    return codec.read(input);
  } finally {
    input.observer = undefined;
  }
}
