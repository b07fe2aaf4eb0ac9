import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, type Shape, shapeOf, shapesOf } from "../../codec/shape.ts";
import { noUserTypes } from "../../wire/cursor.ts";
import type { UserTypes } from "../../wire/options.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { renamed } from "../combinators/renamed.ts";
import { countedList } from "../containers/list.ts";
import { countedMap } from "../containers/map.ts";
import { QPair } from "../containers/pair.ts";
import { cString } from "../scalars/c-string.ts";
import { nullptr_t } from "../scalars/c-types.ts";
import { bool, quint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";
import { generationOf, type NamedType, registry } from "./type-registry.ts";
import { codecNamed, unknownType } from "./variant-names.ts";
import type { Variant, VariantInput } from "./variant-value.ts";

export type { Variant, VariantInput };

interface AnyVariant {
  type: string;
  value: unknown;
  isNull?: boolean;
  id?: number;
}

/** The id after which the type's name follows, by generation. Qt 3 has no user types. */
const userIds = [undefined, 127, 1024, 65536];

/** The version that brought the null flag, and the one since which nothing follows an invalid variant. */
const NULL_FLAG = 8;
const BARE_INVALID = 13;

/** A value of any type, with the type's name: `{ type: "int", value: 42 }`. */
export const QVariant: Codec<Variant, VariantInput> = defineCodec({
  name: "QVariant",
  shape: {
    kind: "variant",
    resolve: shapeNamed,
    extras: shapesOf({ isNull: optionalShape(bool), id: optionalShape(quint32) }),
    zero: () => ({ type: "Invalid", value: null }),
  },
  read: readVariant as (input: Reader) => Variant,
  write: writeVariant as (output: Writer, variant: VariantInput) => void,
});
export type QVariant = Variant;

type VariantMapCodec = Codec<Map<string | null, Variant>, ReadonlyMap<string | null, VariantInput>>;

/** A list of variants. */
export const QVariantList: Codec<Variant[], readonly VariantInput[]> = countedList("QVariantList", QVariant);

/** Variants by name, as a `Map` in the order of the bytes. */
export const QVariantMap: VariantMapCodec = countedMap("QVariantMap", QString, QVariant);

/** Variants by name, as a `Map` in the order of the bytes. */
export const QVariantHash: VariantMapCodec = countedMap("QVariantHash", QString, QVariant);

/** Two variants, as a tuple. */
export const QVariantPair: Codec<[Variant, Variant], readonly [VariantInput, VariantInput]> = renamed(
  "QVariantPair",
  QPair(QVariant, QVariant),
);

/** Only a built-in name has a shape, though a user type may have taken it over. */
function shapeNamed(name: string, userTypes: UserTypes): Shape | undefined {
  if (name === "Invalid") return { kind: "null" };
  if (typeof codecNamed(name, noUserTypes) === "string") return undefined;
  const codec = codecNamed(name, userTypes);
  return typeof codec === "string" ? undefined : shapeOf(codec);
}

function readVariant(input: Reader): AnyVariant {
  const { version, userTypes } = input;
  const generation = generationOf(version);
  const start = input.offset;
  const id = input.readUint32();
  const builtIn = registry().byId[generation][id];
  if (builtIn === undefined && id !== 0 && id !== userIds[generation]) failId(input, id, start);
  const isNull = version >= NULL_FLAG && input.readBool();
  if (id === 0) return readInvalid(input, isNull);

  const type = builtIn?.name ?? input.read(cString, "type") ?? "";
  const codec =
    builtIn !== undefined && userTypes === noUserTypes ? builtIn.codec : codecNamed(type, userTypes);
  if (typeof codec === "string") return input.failWith(unknownType(codec, type), undefined, start);
  input.enter();
  const variant: AnyVariant = { type, value: input.read(codec, "value") };
  input.depth--;
  if (isNull) variant.isNull = true;
  if (id !== usualId(builtIn ?? registry().byName.get(type), generation)) variant.id = id;
  return variant;
}

function readInvalid(input: Reader, isNull: boolean): AnyVariant {
  if (input.version < BARE_INVALID) input.read(QString, "value");
  const unflagged = input.version >= NULL_FLAG && !isNull;
  return unflagged ? { type: "Invalid", value: null, isNull } : { type: "Invalid", value: null };
}

function failId(input: Reader, id: number, start: number): never {
  const advice = "check the layout, the stream version and the byte order";
  input.fail(
    `no variant type has the id ${id} in stream version ${input.version}; ${advice}`,
    undefined,
    start,
  );
}

function usualId(type: NamedType | undefined, generation: number): number | undefined {
  return type?.ids[generation] ?? userIds[generation];
}

function writeVariant(output: Writer, variant: AnyVariant): void {
  if (typeof variant?.type !== "string")
    output.reject(variant, 'a variant such as { type: "int", value: 1 }');
  const { type, value, isNull } = variant;
  const { version, userTypes } = output;
  const builtIn = registry().byName.get(type);
  if (builtIn === undefined && type === "Invalid") {
    writeInvalid(output, variant);
    return;
  }
  const codec =
    builtIn !== undefined && userTypes === noUserTypes ? builtIn.codec : codecNamed(type, userTypes);
  if (typeof codec === "string") output.failWith(unknownType(codec, type));
  const generation = generationOf(version);
  const id = holdsFor(variant.id, builtIn, generation) ? variant.id : usualId(builtIn, generation);
  if (id === undefined) output.fail(`a variant cannot hold a ${type} before stream version 7 (Qt 4.0)`);

  output.writeUint32(id);
  if (version >= NULL_FLAG) writeNullFlag(output, isNull, false);
  if (id === userIds[generation]) cString.write(output, type);
  output.enter();
  output.write(codec, value, "value");
  output.depth--;
}

/** Whether `id`, which may have been read in another version, stands for `type` in this one. */
function holdsFor(id: number | undefined, type: NamedType | undefined, generation: number): boolean {
  if (id === undefined || type === undefined) return false;
  return id === userIds[generation] || registry().byId[generation][id] === type;
}

function writeInvalid(output: Writer, { value, isNull }: AnyVariant): void {
  output.write(nullptr_t, value as null, "value");
  output.writeUint32(0);
  if (output.version >= NULL_FLAG) writeNullFlag(output, isNull, true);
  if (output.version < BARE_INVALID) QString.write(output, null);
}

function writeNullFlag(output: Writer, isNull: boolean | undefined, usual: boolean): void {
  if (isNull === undefined) output.writeBool(usual);
  else output.write(bool, isNull, "isNull");
}
