import type { Codec } from "../codec/codec.ts";
import { type Field, type Form, formOf, type NumberType, sizeOfNumber } from "../codec/form.ts";
import { OBJECT_COST } from "../codec/memory-cost.ts";
import type { Source } from "./source.ts";

/**
 * Says that the compiler can take a codec into an attempt: it always takes some bytes, and neither calls nor depends
 * on anything else.
 *
 * Each codec brings its code for reading, and the `Writer` has all the code for writing. That way a bundle holds only
 * what its codecs need, and one that only decodes holds no code for writing.
 */
export interface Inline {
  /** How many codecs it is made of. */
  readonly weight: number;
  /** Gives the statements that read a value into `variable`, and count its parts against `left`. */
  read(source: Source, variable: string): string;
}

/** V8 does not optimise a very large function, so a codec of more parts is called instead. */
export const MAX_WEIGHT = 100;

/** The form of `codec`, if it can be inlined. */
export function inlineForm(codec: Codec): (Form & { inline: Inline }) | undefined {
  const form = formOf(codec.read);
  return form?.inline && form === formOf(codec.write) ? (form as Form & { inline: Inline }) : undefined;
}

/** The inline code of a codec that is made of `parts`, if they all have some and are not too many. */
export function inlineOver(parts: readonly Codec[], read: Inline["read"]): Inline | undefined {
  const weight = parts.reduce((sum, part) => sum + (inlineForm(part)?.inline.weight ?? Infinity), 1);
  return parts.length > 0 && weight <= MAX_WEIGHT ? { weight, read } : undefined;
}

/** What a value counts against `limits.maxMemory`. It is made a number, since it goes into the source. */
export function costOf(codec: Codec): number {
  return Number(codec.cost ?? OBJECT_COST);
}

/** Reads a part that can be inlined, and counts it as `Reader.read` does. */
export function readPart(source: Source, codec: Codec, variable: string): string {
  return `${inlineForm(codec)?.inline.read(source, variable)} left -= ${costOf(codec)};`;
}

/** The name that `DataView`'s methods have for a number, and its size. */
export function accessOf(source: Source, type: NumberType): [method: string, size: number] {
  const size = sizeOfNumber(type, source.format);
  return [
    type === "float" || type === "double" ? `Float${size * 8}` : type === "bool" ? "Uint8" : type,
    size,
  ];
}

/**
 * Puts the statements for `codecs` one after another, with one bounds check for each run of numbers. `number` gives
 * those for a number at an offset from `at`, and `other` those for anything else.
 */
export function inRuns(
  source: Source,
  codecs: readonly Codec[],
  number: (type: NumberType, offset: number, index: number) => string,
  other: (index: number) => string,
): string {
  let [statements, run, size] = ["", "", 0];
  const endRun = (): void => {
    if (size > 0) statements += `if (at + ${size} > limit) break miss; ${run} at += ${size};`;
    [run, size] = ["", 0];
  };
  for (const [index, codec] of codecs.entries()) {
    const form = inlineForm(codec);
    if (form?.kind === "number") {
      run += number(form.type, size, index);
      size += accessOf(source, form.type)[1];
    } else {
      endRun();
      statements += other(index);
    }
  }
  endRun();
  return statements;
}

/** A field's key as a value. One that was cut from a layout's text is slow until an object has given it back. */
export function keyOf(source: Source, { key }: Field): string {
  return source.use(Object.keys({ [key]: 0 })[0]);
}

/**
 * The statements for a whole struct. Fields that can be inlined are attempted together, for which `attempt` gives the
 * statements, and `call` gives them for any other field.
 */
export function inSegments(
  source: Source,
  fields: readonly Field[],
  attempt: (fields: readonly Field[]) => string,
  call: (field: Field) => string,
): string {
  let [statements, weight] = ["", 0];
  let segment: Field[] = [];
  const endSegment = (): void => {
    if (weight > 0) statements += source.load + attempt(segment);
    [segment, weight] = [[], 0];
  };
  for (const field of fields) {
    const inline = inlineForm(field.codec)?.inline;
    if (!inline || weight > MAX_WEIGHT) endSegment();
    if (inline) {
      segment.push(field);
      weight += inline.weight;
    } else {
      statements += `try { ${call(field)} } catch (thrown) { throw io.within(thrown, ${keyOf(source, field)}); }`;
    }
  }
  endSegment();
  return `io.records.push(value); ${statements} io.records.pop();`;
}
