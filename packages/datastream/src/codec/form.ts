import type { CommonVariants } from "../compile/common-variants.ts";
import type { Inline } from "../compile/inline.ts";
import type { Reader } from "../wire/reader.ts";
import type { Writer } from "../wire/writer.ts";
import type { Codec } from "./codec.ts";

/** One field of a struct. */
export interface Field {
  readonly key: string;
  readonly codec: Codec;
  /** Whether the field is left out when its codec gives `undefined`. */
  readonly optional: boolean;
}

/** The numbers of the wire format. The integers have the names that `DataView` gives them. */
export type NumberType =
  `${"Int" | "Uint"}${8 | 16 | 32}` | `Big${"Int" | "Uint"}64` | "bool" | "float" | "double";

/**
 * How a codec's bytes are put together, where a `Shape` says what its values look like. Views use it to find a part
 * without decoding those before it, and the compiler to make one function of a whole value.
 * A codec with no form still works everywhere, but can only be read whole.
 */
export type Form = { readonly inline?: Inline | undefined } & (
  | { readonly kind: "number"; readonly type: NumberType }
  /** A size and that many bytes, or the mark of null. */
  | { readonly kind: "sized"; readonly isUtf16: boolean }
  /** Bytes whose number `size` works out. With `toEnd` they are all that are left, so any number may be written. */
  | { readonly kind: "raw"; readonly toEnd?: true; size(input: Reader): number }
  | { readonly kind: "struct"; readonly fields: readonly Field[] }
  | { readonly kind: "pair"; readonly items: readonly Codec[] }
  | ListForm
  | { readonly kind: "map"; readonly key: Codec; readonly value: Codec }
  /** A variant or a choice. It reads its payload last, under the step `"value"`. */
  | { readonly kind: "tagged"; readonly common?: CommonVariants }
  /** Another value for the bytes of `inner`. */
  | { readonly kind: "converted"; readonly inner: Codec }
  | WrapperForm
  | BlockForm
);

/** Items that follow one another. With no `count`, theirs comes first, as in a `QList`. */
export interface ListForm {
  readonly kind: "list";
  readonly item: Codec;
  /** Works out the number of items, which is `Infinity` if they go on until the data ends, or until `takeEnd`. */
  count?(input: Reader): number;
  /** Says whether the list ends here, and if so moves past whatever marks the end. */
  takeEnd?(input: Reader): boolean;
}

/** Prepares the reader for an inner codec and gives its value, or decides that there is none. */
export interface WrapperForm {
  readonly kind: "wrapper";
  inner(): Codec;
  /** Makes the same wrapper around another codec, which then finds the reader just as the inner one would. */
  around(inner: Codec): Codec;
}

/** A wrapper whose inner codec has a reader of its own, and must use it up. */
export interface BlockForm extends Omit<WrapperForm, "kind"> {
  readonly kind: "block";
  /** Reads the size in front of the block, which is negative for null. A bare zlib stream has none. */
  readonly size?: ((input: Reader) => number) | undefined;
  /** Writes that size, for a block that is not compressed. */
  readonly writeSize?: (output: Writer, size: number) => void;
  readonly isCompressed: boolean;
}

/**
 * A form belongs to a codec's `read` and `write` functions, and not to the codec. So it follows them into a codec
 * that is only renamed, and is lost to one that replaces them.
 */
export function formOf(operator: Codec["read"] | Codec["write"]): Form | undefined {
  return (operator as { form?: Form }).form;
}

/** How many bytes a number takes, outside printable mode. */
export function sizeOfNumber(type: NumberType, format: Pick<Reader, "isWide">): number {
  if (type === "float" || type === "double") return format.isWide(type === "double") ? 8 : 4;
  return type === "bool" ? 1 : Number(type.replace(/\D+/, "")) / 8;
}
