import { type Codec, defineCodec, type Infer, type InferInput } from "../../codec/codec.ts";
import { type Shape, shapeOf, structShape } from "../../codec/shape.ts";
import { decode } from "../../decode.ts";
import { encode } from "../../encode.ts";
import { describeValue } from "../../wire/path.ts";
import type { Writer } from "../../wire/writer.ts";
import { narrow } from "./constant.ts";
import { computed, type Earlier } from "./earlier.ts";

/** What tells the cases of a {@link choice} apart. */
export type Tag = number | bigint | boolean | string;

/** Stands in place of a tag, to make a case of a {@link choice} the default for all tags that have no other. */
export const otherwise: unique symbol = /* @__PURE__ */ Symbol.for("qio.otherwise");

/** The cases of a {@link choice} by name: each has its tag, and its codec unless nothing follows the tag. */
export type Cases = Readonly<Record<string, readonly [tag: Tag | typeof otherwise, codec?: Codec]>>;

type Alternative<Name, Case, Value, Kept> = Case extends readonly [typeof otherwise, unknown]
  ? { type: Name; tag: Kept; value: Value }
  : Case extends readonly [typeof otherwise]
    ? { type: Name; tag: Kept }
    : Case extends readonly [Tag, unknown]
      ? { type: Name; value: Value }
      : { type: Name };

type Payload<Case> = Case extends readonly [unknown, infer V] ? V : never;

/** The codec that {@link choice} gives for these cases. `T` is the codec of the tag, which a default case keeps. */
export type ChoiceCodec<C, T = Codec<Tag>> = Codec<
  { [N in keyof C]: Alternative<N, C[N], Infer<Payload<C[N]>>, Infer<T>> }[keyof C],
  { [N in keyof C]: Alternative<N, C[N], InferInput<Payload<C[N]>>, InferInput<T>> }[keyof C]
>;

interface Chosen {
  type: string;
  tag?: unknown;
  value?: unknown;
}

/**
 * One of several types, as `{ type, value }`, where `type` is the name of the case. `tag` is the codec of the
 * tag that comes first, or says which earlier field holds it. A tag that no case has is an error, unless one case
 * has {@link otherwise} for its tag. That default case is `{ type, tag, value }`, so that it can be written back.
 *
 * @throws A `TypeError` if there are no cases, or two have the same tag.
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { choice, otherwise, QString, quint8, raw } from "@qio/datastream/types";
 *
 * const Message = choice(quint8, { ping: [0], chat: [1, QString], unknown: [otherwise, raw()] });
 * decode(Message, Uint8Array.of(7, 42)); // { type: "unknown", tag: 7, value: Uint8Array [42] }
 * ```
 */
export function choice<const C extends Cases, T extends Codec | Earlier<Tag> = Codec | Earlier<Tag>>(
  tag: T,
  cases: C,
  name = "choice",
): ChoiceCodec<C, T extends Codec ? T : Codec<Tag>> {
  const list = Object.entries(cases).map(([type, [key, codec]]) => ({ type, key: narrow(key), codec }));
  const byType = new Map(list.map((entry) => [entry.type, entry]));
  const byTag = new Map<unknown, (typeof list)[number]>(list.map((entry) => [entry.key, entry]));
  if (list.length === 0) throw new TypeError(`Cannot make ${name}: it has no cases`);
  if (byTag.size < list.length) throw new TypeError(`Cannot make ${name}: two cases have the same tag`);
  const fallback = byTag.get(otherwise);
  const own = typeof tag === "object" ? (tag as Codec) : undefined;
  const earlier = own ? undefined : computed(tag as Earlier<Tag>);

  const caseShape = ({ type, key, codec }: (typeof list)[number]): [string, Shape] => [
    type,
    structShape({
      type: { kind: "enum", names: [type] },
      ...(key === otherwise && { tag: own ?? { kind: "any" } }),
      ...(codec && { value: codec }),
    }),
  ];

  /** The tag of a default case, which must not be one that would be read back as another case. */
  function keptTag(output: Writer, { type, tag }: Chosen): unknown {
    if (tag === undefined) output.fail(`"${type}" is the default case, so it needs its "tag"`);
    // An enum can be written as a number, and is then read as a name.
    const mayBeRenamed = own && typeof tag !== "string" && ["enum", "any"].includes(shapeOf(own).kind);
    const taken = byTag.get(narrow(mayBeRenamed ? decode(own, encode(own, tag)) : tag));
    if (taken) output.fail(`the tag ${describeValue(tag)} belongs to "${taken.type}", not to "${type}"`);
    return narrow(tag);
  }

  const codec = defineCodec<Chosen>({
    name,
    shape: { kind: "union", tag: "type", cases: new Map(list.map(caseShape)) },
    form: { kind: "tagged" },
    read(input) {
      const start = input.offset;
      const tag = own ? input.read(own, "type") : earlier?.get(input);
      const found = byTag.get(narrow(tag)) ?? fallback;
      if (found === undefined) {
        const reason = `no case has the tag ${describeValue(narrow(tag))}; the tags are ${listOf(byTag.keys())}`;
        return input.fail(reason, undefined, start);
      }
      const { type, codec } = found;
      if (found === fallback) return codec ? { type, tag, value: input.read(codec, "value") } : { type, tag };
      return codec ? { type, value: input.read(codec, "value") } : { type };
    },
    write(output, chosen) {
      output.requireObject(chosen);
      const found = byType.get(chosen.type);
      if (found === undefined)
        return output.reject(chosen.type, `a type that is one of ${listOf(byType.keys())}`);
      const key = found === fallback ? keptTag(output, chosen) : found.key;
      if (earlier && narrow(earlier.get(output)) !== key) {
        const source = `${earlier.text ?? "the earlier tag"} is ${describeValue(narrow(earlier.get(output)))}`;
        output.fail(`"${found.type}" has the tag ${describeValue(key)}, but ${source}`);
      }
      if (own) output.write(own, key, found === fallback ? "tag" : "type");
      if (found.codec) output.write(found.codec, chosen.value, "value");
      else if (chosen.value !== undefined)
        output.fail(`"${found.type}" has no value, so this one would be lost`);
    },
  });
  return codec as never;
}

/** The first few of `values`, for a message. */
export function listOf(values: Iterable<unknown>): string {
  const all = [...values];
  return all.slice(0, 12).map(describeValue).join(", ") + (all.length > 12 ? ", …" : "");
}
