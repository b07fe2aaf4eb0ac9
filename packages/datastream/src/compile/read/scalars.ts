import type { Form, NumberType } from "../../codec/form.ts";
import { utf16At } from "../../wire/utf16.ts";
import { accessOf, type Inline } from "../inline.ts";
import { Source } from "../source.ts";

/** The expression for the number at `offset` from `at`. */
export function numberAt(source: Source, type: NumberType, offset: number): string {
  const convert = type === "float" ? "Math.fround" : type === "bool" ? "!!" : "";
  return `${convert}(view.get${accessOf(source, type)[0]}(at + ${offset}, ${source.littleEndian}))`;
}

/** The form of a number. */
export function numberForm(type: NumberType): Form {
  const read: Inline["read"] = (source, variable) => {
    const size = accessOf(source, type)[1];
    return `if (at + ${size} > limit) break miss; ${variable} = ${numberAt(source, type, 0)}; at += ${size};`;
  };
  return { kind: "number", type, inline: { weight: 1, read } };
}

/** Reads a size or a count into `variable`. */
export function readSize(source: Source, variable: string): string {
  return `if (at + 4 > limit) break miss; ${variable} = view.getInt32(at, ${source.littleEndian}); at += 4;`;
}

/** Reads null, or `size` bytes whose value the expression `value` gives. A size may only have the bits of `mask`. */
export function readSized(source: Source, variable: string, mask: number, value: string): string {
  return `${readSize(source, "size")} if (size === -1) ${variable} = null; else {
    if (size & ${~mask} || size > limit - at || size > limits.maxBytes) break miss; ${variable} = ${value}; at += size; }`;
}

/** Up to this many code units, one call of `fromCharCode` is faster than a native conversion. */
const SHORT = 32;

/** For each byte order and short length, a function that passes just that many arguments, with no array between. */
const makers: unknown[] = [];

const upTo = (length: number, text: (index: number) => string): string[] =>
  Array.from({ length }, (_, index) => text(index));

/** Reads a `QString`. `around` may wrap the expression that makes its text. */
export function readString(
  source: Source,
  variable: string,
  around = (text: string): string => text,
): string {
  const { littleEndian } = source;
  const unit = (index: number): string => `view.getUint16(at + ${index * 2}, ${littleEndian})`;
  makers[+littleEndian] ??= new Source(source.format).generate(
    `[${upTo(SHORT + 1, (length) => `(view, at) => String.fromCharCode(${upTo(length, unit)})`)}]`,
  );
  const [short, long] = [source.use(makers[+littleEndian]), source.use(utf16At)];
  const text = `size > ${SHORT * 2} ? ${long}(io, at, size >> 1) : ${short}[size >> 1](view, at)`;
  // The mask lets through even sizes that any runtime has room for.
  return readSized(source, variable, 0xffffffe, around(text));
}

export const inlineString: Inline = { weight: 1, read: readString };

export const inlineBytes: Inline = {
  weight: 1,
  read: (source, variable) =>
    readSized(source, variable, 0xfffffff, `${source.use(copyOf)}(window.bytes, at, size)`),
};

/** A few bytes are copied faster by a loop than by making a view for `set`. A `Buffer`'s `slice` would not copy. */
function copyOf(bytes: Uint8Array, at: number, size: number): Uint8Array {
  const copy = new Uint8Array(size);
  if (size > 32) copy.set(bytes.subarray(at, at + size));
  else for (let index = 0; index < size; index++) copy[index] = bytes[at + index];
  return copy;
}
