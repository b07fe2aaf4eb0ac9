import { type Codec, encode, type FormatOptions } from "@qio/datastream";
import { inspect } from "@qio/datastream/inspect";
import type { Json } from "@qio/datastream/json";
import { parseLayout } from "@qio/datastream/layout";
import { parseSettings } from "@qio/datastream/settings";
import { formatTypes, guessLayout } from "@qio/formats";
import { settingsToJson } from "@qio/formats/settings";
import { firstDifference } from "@qio/iodevice/support";
import type { Problem, Reading } from "../protocol.ts";
import { FieldNode } from "./field-node.ts";
import type { Node } from "./node.ts";
import { settingsTree } from "./settings-tree.ts";

/** What some bytes were found to hold. */
export interface Decoding {
  root: Node;
  problem: Problem | undefined;
  toJson(): Json;
  /** The offset of the first byte that would change if the value were only written back, or -1. */
  findLoss(): number;
}

/** Throws a `LayoutError` for a mistake in the layout. Bad data is no error here, but a `problem`. */
export function decodeAs(
  bytes: Uint8Array,
  {
    kind,
    layout,
    version,
    byteOrder,
    precision,
  }: Reading & { kind: Exclude<Reading["kind"], "rcc" | "zip"> },
  onProgress: (offset: number) => void,
): Decoding {
  if (kind === "settings") return decodeSettings(bytes);
  if (kind !== "layout") return decodeStream(bytes, formatTypes[kind], {}, onProgress);
  return decodeStream(
    bytes,
    parseLayout(layout, { userTypes: formatTypes }),
    { version, byteOrder, precision },
    onProgress,
  );
}

/** A guess whose format is apart from its layout, so that the page's controls can change it. */
export function guessReading(bytes: Uint8Array, precision: Reading["precision"] = "double"): Reading {
  const { layout, version, byteOrder } = guessLayout(bytes, { precision });
  return {
    kind: "layout",
    layout: layout.replace(/^set\w+\(\w+\);\n+/gm, ""),
    version,
    byteOrder,
    precision,
    isGuess: true,
  };
}

function decodeStream(
  bytes: Uint8Array,
  codec: Codec,
  format: FormatOptions,
  onProgress: (offset: number) => void,
): Decoding {
  const { root, error } = inspect(codec, bytes, { ...format, onProgress });
  const commit = (value: unknown): Uint8Array => {
    const [head, leftOver] = [encode(codec, value, format), bytes.subarray(root.end)];
    const whole = new Uint8Array(head.length + leftOver.length);
    whole.set(head);
    whole.set(leftOver, head.length);
    return whole;
  };
  return {
    root: new FieldNode(root, { place: 0, commit: root.isComplete ? commit : undefined }),
    problem: error ? { message: error.message, offset: error.offset } : undefined,
    toJson: () => root.toJson(),
    findLoss: () => firstDifference(encode(codec, root.value, format), bytes.subarray(0, root.end)),
  };
}

function decodeSettings(bytes: Uint8Array): Decoding {
  const settings = parseSettings(bytes);
  const [message] = settings.warnings;
  return {
    root: settingsTree(settings),
    problem: message ? { message } : undefined,
    toJson: () => settingsToJson(settings, bytes),
    findLoss: () => -1,
  };
}
