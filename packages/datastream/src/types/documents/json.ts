import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Reader } from "../../wire/reader.ts";
import { fromUtf8, toUtf8 } from "../../wire/utf8.ts";
import type { Writer } from "../../wire/writer.ts";
import { bool, double } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";
import { JsonParser } from "./json-parser.ts";
import { printJson } from "./json-printer.ts";
import { isMap, type JsonValue, type Undefined } from "./json-value.ts";

type JsonDocument = JsonValue[] | QJsonObject | null;

/** A JSON array or object, or `null` for an empty document. Its bytes are compact JSON text. */
export const QJsonDocument: Codec<JsonDocument> = defineCodec<JsonDocument>({
  name: "QJsonDocument",
  shape: { kind: "any" },
  read(input: Reader) {
    const start = input.offset;
    const bytes = input.readBytes();
    if (bytes === null || bytes.length === 0) return null;
    const text = fromUtf8(bytes) ?? input.fail("the JSON text is not UTF-8", undefined, start);
    const value = new JsonParser(input, text, start).parse();
    if (Array.isArray(value) || isMap(value)) return value;
    input.fail("the JSON text is neither an array nor an object", undefined, start);
  },
  write(output, value) {
    if (value !== null && !Array.isArray(value) && !isMap(value))
      output.reject(value, "an array, a Map or null");
    output.writeBytes(value === null ? null : toUtf8(output, printJson(output, value)));
  },
});

function documentOf<Value extends JsonDocument>(
  name: string,
  form: string,
  fits: (value: unknown) => boolean,
  zero: () => Value,
): Codec<Value> {
  return defineCodec<Value>({
    name,
    shape: { kind: "any", zero },
    read(input) {
      const start = input.offset;
      const value = QJsonDocument.read(input) ?? zero();
      return fits(value) ? (value as Value) : input.fail(`the JSON text is not a ${name}`, undefined, start);
    },
    write: (output, value) => QJsonDocument.write(output, fits(value) ? value : output.reject(value, form)),
  });
}

/** A JSON array. */
export const QJsonArray: Codec<JsonValue[]> = documentOf<JsonValue[]>(
  "QJsonArray",
  "an array",
  Array.isArray,
  () => [],
);

/** The members of a JSON object, in the order of the bytes. */
export type QJsonObject = Map<string, JsonValue>;

/** A JSON object, as a `Map`. */
export const QJsonObject: Codec<QJsonObject> = documentOf<QJsonObject>(
  "QJsonObject",
  "a Map",
  isMap,
  () => new Map(),
);

/** `QJsonValue::Type`, the byte that comes first. */
const Type = { Null: 0, Bool: 1, Double: 2, String: 3, Array: 4, Object: 5, Undefined: 0x80 } as const;

/** A {@link JsonValue}, or Qt's undefined value, which no array or object can hold. */
export type QJsonValue = JsonValue | Undefined;

/** Any JSON value. A number that stands alone is a `double` in the bytes. */
export const QJsonValue: Codec<QJsonValue> = defineCodec<QJsonValue>({
  name: "QJsonValue",
  shape: { kind: "any" },
  read: readValue,
  write: writeValue,
});

function readValue(input: Reader): QJsonValue {
  const start = input.offset;
  const type = input.readUint8();
  switch (type) {
    case Type.Null:
      return null;
    case Type.Bool:
      return input.readBool();
    case Type.Double:
      return input.readDouble();
    case Type.String:
      return QString.read(input) ?? "";
    case Type.Array:
      return QJsonArray.read(input);
    case Type.Object:
      return QJsonObject.read(input);
    case Type.Undefined:
      return { kind: "undefined" };
    default:
      input.fail(`${type} is no type of JSON value; check the layout`, undefined, start);
  }
}

function writeValue(output: Writer, value: QJsonValue): void {
  const put = <Part>(type: number, codec: Codec<unknown, Part>, part: Part): void => {
    output.writeUint8(type);
    codec.write(output, part);
  };
  if (value === null) output.writeUint8(Type.Null);
  else if (typeof value === "boolean") put(Type.Bool, bool, value);
  else if (typeof value === "number") put(Type.Double, double, value);
  else if (typeof value === "bigint" && BigInt(Number(value)) === value)
    put(Type.Double, double, Number(value));
  else if (typeof value === "bigint")
    output.reject(value, "only integers that a double can hold, outside an array or object");
  else if (typeof value === "string") put(Type.String, QString, value);
  else if (Array.isArray(value)) put(Type.Array, QJsonArray, value);
  else if (isMap(value)) put(Type.Object, QJsonObject, value);
  else if (value?.kind === "number") put(Type.Double, double, value.value);
  else if (value?.kind === "undefined") output.writeUint8(Type.Undefined);
  else output.reject(value, 'null, a boolean, a number, a string, an array, a Map or { kind: "undefined" }');
}
