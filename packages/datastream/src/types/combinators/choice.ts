import { type Codec, defineCodec, type Infer, type InferInput } from "../../codec/codec.ts";
import { type Shape, structShape } from "../../codec/shape.ts";
import { describeValue } from "../../wire/path.ts";
import { narrow } from "./constant.ts";
import { computed, type Earlier } from "./earlier.ts";

/** What tells the cases of a {@link choice} apart. */
export type Tag = number | bigint | boolean | string;

/** The cases of a {@link choice} by name: each has its tag, and its codec unless nothing follows the tag. */
export type Cases = Readonly<Record<string, readonly [tag: Tag, codec?: Codec]>>;

/** The codec that {@link choice} gives for these cases. */
export type ChoiceCodec<C> = Codec<
  {
    [N in keyof C]: C[N] extends readonly [Tag, infer V] ? { type: N; value: Infer<V> } : { type: N };
  }[keyof C],
  {
    [N in keyof C]: C[N] extends readonly [Tag, infer V] ? { type: N; value: InferInput<V> } : { type: N };
  }[keyof C]
>;

interface Chosen {
  type: string;
  value?: unknown;
}

/**
 * One of several types, as `{ type, value }`, where `type` is the name of the case. `tag` is the codec of the
 * tag that comes first, or says which earlier field holds it. A tag that no case has is an error.
 */
export function choice<const C extends Cases>(
  tag: Codec | Earlier<Tag>,
  cases: C,
  name = "choice",
): ChoiceCodec<C> {
  const list = Object.entries(cases).map(([type, [key, codec]]) => ({ type, key: narrow(key), codec }));
  const byType = new Map(list.map((entry) => [entry.type, entry]));
  const byTag = new Map<unknown, (typeof list)[number]>(list.map((entry) => [entry.key, entry]));
  if (list.length === 0) throw new TypeError(`Cannot make ${name}: it has no cases`);
  if (byTag.size < list.length) throw new TypeError(`Cannot make ${name}: two cases have the same tag`);
  const own = typeof tag === "object" ? tag : undefined;
  const earlier = typeof tag === "object" ? undefined : computed(tag);

  const caseShape = ({ type, codec }: (typeof list)[number]): [string, Shape] => [
    type,
    structShape({ type: { kind: "enum", names: [type] }, ...(codec && { value: codec }) }),
  ];
  return defineCodec<Chosen>({
    name,
    shape: { kind: "union", tag: "type", cases: new Map(list.map(caseShape)) },
    read(input) {
      const start = input.offset;
      const key = narrow(own ? input.read(own, "type") : earlier?.get(input));
      const found = byTag.get(key);
      if (found === undefined) {
        const reason = `no case has the tag ${describeValue(key)}; the tags are ${listOf(byTag.keys())}`;
        return input.fail(reason, undefined, start);
      }
      const { type, codec } = found;
      return codec ? { type, value: input.read(codec, "value") } : { type };
    },
    write(output, chosen) {
      output.requireObject(chosen);
      const found = byType.get(chosen.type);
      if (found === undefined)
        return output.reject(chosen.type, `a type that is one of ${listOf(byType.keys())}`);
      const key = earlier ? narrow(earlier.get(output)) : found.key;
      if (key !== found.key) {
        const source = `${earlier?.text ?? "the earlier tag"} is ${describeValue(key)}`;
        output.fail(`"${found.type}" has the tag ${describeValue(found.key)}, but ${source}`);
      }
      if (own) output.write(own, key, "type");
      if (found.codec) output.write(found.codec, chosen.value, "value");
      else if (chosen.value !== undefined)
        output.fail(`"${found.type}" has no value, so this one would be lost`);
    },
  }) as ChoiceCodec<C>;
}

/** The first few of `values`, for a message. */
export function listOf(values: Iterable<unknown>): string {
  const all = [...values];
  return all.slice(0, 12).map(describeValue).join(", ") + (all.length > 12 ? ", …" : "");
}
