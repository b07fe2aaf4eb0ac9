import type { Codec } from "@qio/datastream";
import { type Field, inspect } from "@qio/datastream/inspect";
import type { Part } from "@qio/datastream/view";
import { isCompressed } from "./parts.ts";

const COUNT_BYTES = 4;

/**
 * A part of a view as a tree of fields, whose offsets count from its start. Its own codec cannot be inspected on its
 * own, since it may depend on fields around it. So a stand-in gives its value, and steps through the ranges of its parts.
 */
export function fieldOf(part: Part): Field {
  const value = part.decode();
  // Inspection reads a value again to find the parts directly inside. Only that read has to list them.
  let isListing = false;

  const standIn = (own: Part): Codec => ({
    ...own.codec,
    read(input) {
      const skipTo = (offset: number): void =>
        input.skipRawData(Math.max(0, offset - part.start - input.offset));
      if (isListing && !isCompressed(own)) {
        isListing = false;
        const isMap = own.kind === "map";
        if (isMap) skipTo(own.start + COUNT_BYTES);
        for (const child of own.children()) {
          if (isMap) input.read({ name: "key", read: () => skipTo(child.start), write() {} });
          else skipTo(child.start);
          input.read(standIn(child), isMap ? undefined : (child.key as string | number));
        }
        isListing = true;
      }
      skipTo(own.end);
      return own === part ? value : undefined;
    },
    write() {},
  });

  const { root } = inspect(standIn(part), new Uint8Array(part.end - part.start), part.options);
  isListing = true;
  return root;
}
