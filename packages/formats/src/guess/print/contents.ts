import { type Codec, DataStreamError, decode, encode } from "@qio/datastream";
import { compressed, zlib } from "@qio/datastream/compress";
import { raw } from "@qio/datastream/types";
import { firstDifference } from "@qio/iodevice/support";
import { isUtf8Text } from "../evidence/characters.ts";
import { Data } from "../evidence/data.ts";
import { knownFormatOf } from "../evidence/known.ts";
import { byteArray, CERTAIN, type Leaf, packedRest, startsZlib, zlibBlock } from "../evidence/leaves.ts";
import { findAnchors } from "../evidence/marks.ts";
import type { Observation } from "./observe.ts";
import type { Field } from "./print.ts";

/** How the contents of blocks are looked into. */
export interface Inside {
  /** The type of a stream that each of `contents` is. */
  typeOf(contents: readonly Uint8Array[]): string;
  /** Whether a layout may use the name of a known format as a type. */
  readonly mayNameFormats: boolean;
}

/** The levels that the second byte of a zlib stream stands for, the likeliest first. */
const levels: Readonly<Record<number, readonly number[]>> = {
  1: [1, 0],
  94: [5, 4, 3, 2],
  156: [6],
  218: [9, 8, 7],
};

/** The field of a leaf. A byte array or a block gets its type from what it holds. */
export function leafField(data: Data, leaf: Leaf, seen: Observation, inside: Inside | undefined): Field {
  const plain = { type: leaf.type, name: leaf.field };
  if (leaf !== byteArray && leaf !== zlibBlock && leaf !== packedRest) return plain;
  const values = seen.places.map((at) => data.bytes.subarray(at, leaf.end(data, at)));
  if (leaf !== byteArray) {
    const [header, codec] = leaf === zlibBlock ? [0, zlibCodec] : [4, packedCodec];
    const unknown = { type: "char", name: "block", suffix: `[${values[0].length}]`, comment: UNREPEATABLE };
    return (inside && blockField(leaf.type, values, header, codec, inside)) ?? unknown;
  }
  const contents = values.map((value) => value.subarray(4)).filter(({ length }) => length > 0);
  if (inside === undefined || contents.length === 0) return plain;

  const format = knownFormatOf(contents);
  if (format && inside.mayNameFormats) return { type: `nested<${format}>`, name: "block" };
  if (format) return { ...plain, comment: `in the known format ${format}` };
  if (contents.every(isUtf8Text)) return { type: "utf8", name: "text" };
  if (contents.every((each) => each.at(-1) === 0 && isUtf8Text(each.subarray(0, -1)))) {
    return { type: "const char *", name: "text" };
  }
  if (contents.length < values.length && values.some((value) => value.length === 4 && value[0] === 0))
    return plain;
  if (contents.every((each) => startsZlib(each, 4))) {
    return blockField("compressed", contents, 4, packedCodec, inside) ?? { ...plain, comment: UNREPEATABLE };
  }
  const anchors = findAnchors(new Data(contents.slice(0, 8), data.format), 4096);
  const isStream = anchors.some(({ evidence }) => evidence >= 2 * CERTAIN);
  return isStream ? { type: `nested<${inside.typeOf(contents)}>`, name: "block" } : plain;
}

const UNREPEATABLE = "compressed with zlib, in a way that writing would not repeat exactly";

const zlibCodec = (level?: number): Codec<Uint8Array> => zlib(raw(), { level });
const packedCodec = (level?: number): Codec<Uint8Array> => compressed(raw(), { level, raw: true });

function blockField(
  block: string,
  values: readonly Uint8Array[],
  header: number,
  codecOf: (level?: number) => Codec<Uint8Array>,
  inside: Inside,
): Field | undefined {
  try {
    const contents = values.map((value) => decode(codecOf(), value));
    const level = levels[values[0][header + 1]].find((each) =>
      contents.every((bytes, index) => firstDifference(encode(codecOf(each), bytes), values[index]) < 0),
    );
    if (level === undefined) return undefined;
    return { type: `${block}<${inside.typeOf(contents)}${level === 6 ? "" : `, ${level}`}>`, name: "block" };
  } catch (error) {
    if (error instanceof DataStreamError) return undefined;
    throw error;
  }
}
