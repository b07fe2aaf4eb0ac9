import { type Codec, encode, type FormatOptions, type UserTypes } from "@qio/datastream";
import { inspect } from "@qio/datastream/inspect";
import type { Json } from "@qio/datastream/json";
import { parseLayout } from "@qio/datastream/layout";
import { parseSettings } from "@qio/datastream/settings";
import { formatTypes } from "@qio/formats";
import { settingsToJson } from "@qio/formats/support";
import { firstDifference } from "@qio/iodevice/support";
import type { Mistake, Problem, Reading } from "../../protocol.ts";
import { type Change, type Contents, wholeChange } from "../files/contents.ts";
import type { Steps } from "../tasks.ts";
import { FieldNode } from "./field-node.ts";
import type { Node } from "./node.ts";
import { settingsTree } from "./settings-tree.ts";

/** What some bytes were found to hold. */
export interface Decoding {
  readonly root: Node;
  readonly problem: Problem | undefined;
  /** Whether the tree has only the start of a large file so far. */
  readonly isPartial: boolean;
  /** Goes on with that. */
  rest(): Steps;
  toJson(): Json;
}

/** How a stream is read. */
export interface Decoder {
  codec: Codec;
  format: FormatOptions;
  types: UserTypes;
  warnings: Mistake[];
}

/** Throws a `LayoutError` for a mistake in the layout. */
export function decoderOf({ kind, layout: text, version, byteOrder, precision }: Reading): Decoder {
  if (kind !== "layout") return { codec: formatTypes[kind], format: {}, types: {}, warnings: [] };
  const layout = parseLayout(text, { userTypes: formatTypes });
  return {
    codec: layout,
    format: { version, byteOrder, precision },
    types: layout.types,
    warnings: layout.warnings.map(({ reason, line, column }) => ({ message: reason, line, column })),
  };
}

/** Bad data is no error here, but a `problem`. */
export function decodeStream(
  contents: Contents,
  { codec, format, types }: Decoder,
  onProgress: (progress: number) => void,
): Decoding {
  const bytes = contents.read();
  const report = (offset: number): void => onProgress(offset / (bytes.length || 1));
  const { root, error } = inspect(codec, bytes, { ...format, onProgress: report });
  const commit = (value: unknown): Change => {
    const change = wholeChange(root.end, encode(codec, value, format));
    const lossAt = firstDifference(encode(codec, root.value, format), bytes.subarray(0, root.end));
    return lossAt < 0 ? change : { ...change, lossAt };
  };
  return {
    root: new FieldNode(root, { place: 0, commit: root.isComplete ? commit : undefined, types }),
    problem: error ? { message: error.message, offset: error.offset } : undefined,
    toJson: () => root.toJson(),
    isPartial: false,
    rest: () => [],
  };
}

export function decodeSettings(contents: Contents, { dialect }: Reading): Decoding {
  const bytes = contents.read();
  const settings = parseSettings(bytes, { dialect });
  const [message] = settings.warnings;
  return {
    root: settingsTree(settings, bytes),
    problem: message ? { message } : undefined,
    toJson: () => settingsToJson(settings, bytes),
    isPartial: false,
    rest: () => [],
  };
}
