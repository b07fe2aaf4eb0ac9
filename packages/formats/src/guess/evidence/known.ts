import { decodes } from "../../format.ts";
import { formats } from "../../formats.ts";

/** The name of the known format whose codec reads all of `contents`, if there is one. */
export function knownFormatOf(contents: readonly Uint8Array[]): string | undefined {
  return formats.find(
    ({ codec, matches }) => codec && contents.every((bytes) => matches(bytes) && decodes(codec, bytes)),
  )?.name;
}
