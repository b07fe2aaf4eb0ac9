import type { Codec } from "../../codec/codec.ts";
import type { Field } from "../../codec/form.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import type { Computed } from "./earlier.ts";
import { type Fields, type StructCodec, structOf } from "./struct.ts";
import { conditional, conditionOf } from "./when.ts";
import { withFormat } from "./with-format.ts";

type FieldGroup = Readonly<Record<string, Codec>>;

/** All the fields of the groups among `Part`. One that is in several has the union of its codecs. */
type Merged<Part, Group = Exclude<Part, { read(input: never): unknown }>> = {
  [Key in Group extends unknown ? keyof Group : never]: Group extends Record<Key, infer C> ? C : never;
};

/**
 * A struct for what one object of fields cannot say. Its parts are groups of fields, which all end up side by side in
 * one object, and changes of format from `setFormat`, which last until its end. Several groups may have a field of
 * the same name, if each has it under a `when` and no two of those conditions can hold at once.
 *
 * @throws A `TypeError` if a repeated field has no condition.
 * @example
 * ```ts
 * import { qint32, qint64, sequence, setFormat, when } from "@qio/datastream/types";
 *
 * const isOld = (fields: { format: number }) => fields.format < 3;
 * const Header = sequence([
 *   { format: qint32 },
 *   when(isOld, setFormat({ byteOrder: "little" })),
 *   { size: when(isOld, qint32) },
 *   { size: when((fields: { format: number }) => !isOld(fields), qint64) },
 * ]);
 * ```
 */
export function sequence<const Parts extends readonly (FieldGroup | Codec<undefined>)[]>(
  parts: Parts,
  name = "struct",
): StructCodec<Merged<Parts[number]>> {
  const slotOf = (key: string | undefined, whole: Codec): Slot => {
    const { condition: guard, codec = whole } = conditionOf(whole) ?? {};
    // A default name says nothing about what the type holds.
    const typeName = /\b(struct|choice|enum|flags)\b/.test(codec.name) ? undefined : codec.name;
    return { key, codec, guard, typeName };
  };
  const slots = parts.flatMap((part) =>
    typeof part.read === "function"
      ? [slotOf(undefined, part as Codec)]
      : Object.entries(part as FieldGroup).map(([key, codec]) => slotOf(key, codec)),
  );
  return sequenceOf(slots, name) as never;
}

/** One declaration of a field, or with no `key` a change of format. */
export interface Slot {
  readonly key: string | undefined;
  readonly codec: Codec;
  readonly guard: Computed | undefined;
  /** Tells whether slots of one key have the same type. An unnamed type has none. */
  readonly typeName?: string | undefined;
}

/** {@link sequence}, from a list. */
export function sequenceOf(slots: readonly Slot[], name: string): Codec<Fields> {
  const byKey = new Map<string, Slot[]>();
  for (const slot of slots) {
    if (slot.key !== undefined && !byKey.get(slot.key)?.push(slot)) byKey.set(slot.key, [slot]);
  }
  for (const [key, sharing] of byKey) {
    if (sharing.length === 1 || sharing.every(({ guard }) => guard)) continue;
    throw new TypeError(`Cannot make ${name}: "${key}" is repeated, so each of its codecs needs a "when"`);
  }
  const fields = slots.map((slot) => fieldOf(slot, byKey.get(slot.key as string) ?? [slot]));
  const shapes = new Map([...byKey].map(([key, sharing]) => [key, shapeOfAll(sharing)]));
  const codec = structOf(fields, { kind: "struct", fields: shapes }, name);
  return slots.some(({ key }) => key === undefined) ? withFormat(codec, {}) : codec;
}

const always: Computed = { get: () => true };

/** Of the `slots` that share a name, the last one checks that a value which is given has been written. */
function fieldOf(slot: Slot, slots: readonly Slot[]): Field {
  const { key = slot.codec.name, guard } = slot;
  let { codec } = slot;
  if (guard) {
    const anyGuard: Computed = { get: (cursor) => slots.some((other) => other.guard?.get(cursor)) };
    codec = conditional(guard, codec, slots.length === 1 ? guard : slot === slots.at(-1) ? anyGuard : always);
  }
  return { key, codec, optional: shapeOf(codec).kind === "optional" };
}

/** Which of several types a value has depends on the data, so its JSON has to describe itself. */
function shapeOfAll([first, ...others]: readonly Slot[]): Shape {
  const shape = shapeOf(first.codec);
  if (first.guard === undefined) return shape;
  const isOneType = others.every(({ typeName }) => typeName !== undefined && typeName === first.typeName);
  const inner = shape.kind === "optional" ? shape.inner : shape;
  const oneOf = [first, ...others].map(({ codec }) => shapeOf(codec));
  return { kind: "optional", inner: isOneType ? inner : { kind: "any", oneOf } };
}
