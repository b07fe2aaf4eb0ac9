import type { Reader } from "../../wire/reader.ts";
import { noUserTypes } from "../../wire/user-types.ts";
import type { Writer } from "../../wire/writer.ts";
import { cString } from "../scalars/c-string.ts";
import { nullptr_t } from "../scalars/c-types.ts";
import { bool } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";
import { generationOf, type NamedType, type Registry } from "./type-registry.ts";
import { codecNamed, unknownType } from "./variant-names.ts";

interface AnyVariant {
  type: string;
  value: unknown;
  isNull?: boolean;
  id?: number;
}

/** The id after which the type's name follows, by generation. Qt 3 has no user types. */
const userIds = [undefined, 127, 1024, 65536];

/** From this version on, a null flag follows the id. */
export const NULL_FLAG = 8;

/** Before this version, an invalid variant is followed by a null string. */
const BARE_INVALID = 13;

export function readVariant(input: Reader, registry: Registry): AnyVariant {
  const { version, userTypes } = input;
  const generation = generationOf(version);
  const start = input.offset;
  const id = input.readUint32();
  const builtIn = registry.byId[generation][id];
  if (builtIn === undefined && id !== 0 && id !== userIds[generation]) failId(input, id, start);
  const isNull = version >= NULL_FLAG && input.readBool();
  if (id === 0) return readInvalid(input, isNull);

  const type = builtIn?.name ?? input.read(cString, "type") ?? "";
  const codec =
    builtIn !== undefined && userTypes === noUserTypes
      ? builtIn.codec
      : codecNamed(type, userTypes, registry);
  if (typeof codec === "string") return input.failWith(unknownType(codec, type), undefined, start);
  input.enter();
  const variant: AnyVariant = { type, value: input.read(codec, "value") };
  input.depth--;
  if (isNull) variant.isNull = true;
  if (id !== usualId(builtIn ?? registry.byName.get(type), generation)) variant.id = id;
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

export function writeVariant(output: Writer, variant: AnyVariant, registry: Registry): void {
  if (typeof variant?.type !== "string")
    output.reject(variant, 'a variant such as { type: "int", value: 1 }');
  const { type, value, isNull } = variant;
  const { version, userTypes } = output;
  const builtIn = registry.byName.get(type);
  if (builtIn === undefined && type === "Invalid") {
    writeInvalid(output, variant);
    return;
  }
  const codec =
    builtIn !== undefined && userTypes === noUserTypes
      ? builtIn.codec
      : codecNamed(type, userTypes, registry);
  if (typeof codec === "string") output.failWith(unknownType(codec, type));
  const generation = generationOf(version);
  const id = holdsFor(variant.id, builtIn, generation, registry) ? variant.id : usualId(builtIn, generation);
  if (id === undefined) output.fail(`a variant cannot hold a ${type} before stream version 7 (Qt 4.0)`);

  output.writeUint32(id);
  if (version >= NULL_FLAG) writeNullFlag(output, isNull, false);
  if (id === userIds[generation]) cString.write(output, type);
  output.enter();
  output.write(codec, value, "value");
  output.depth--;
}

/** Whether `id`, which may have been read in another version, stands for `type` in this one. */
function holdsFor(
  id: number | undefined,
  type: NamedType | undefined,
  generation: number,
  registry: Registry,
): boolean {
  if (id === undefined || type === undefined) return false;
  return id === userIds[generation] || registry.byId[generation][id] === type;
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
