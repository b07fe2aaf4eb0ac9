import { type Codec, defineCodec } from "../../codec/codec.ts";
import { Fault } from "../../wire/cursor.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { quint8 } from "../scalars/numbers.ts";
import { CborParser } from "./cbor-parser.ts";
import { printCbor } from "./cbor-printer.ts";
import { type CborValue, Minor } from "./cbor-value.ts";
import { isMap } from "./json-value.ts";

function cborOf<Value extends CborValue>(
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
      const value = new CborParser(input, input.readBytes() ?? new Uint8Array(0), start).parse();
      return fits(value) ? (value as Value) : input.fail(`the CBOR data is not ${form}`, undefined, start);
    },
    write(output, value) {
      if (!fits(value)) output.reject(value, form);
      let bytes: Uint8Array;
      try {
        bytes = printCbor(output, value);
      } catch (thrown) {
        // The offset is to be the stream's, not the one within the CBOR data.
        const { explanation, status, path, cause } = output.within(thrown);
        throw Object.assign(new Fault(explanation, status, output.offset, cause), { path });
      }
      output.writeBytes(bytes);
    },
  });
}

/** Any CBOR item. */
export const QCborValue: Codec<CborValue> = cborOf<CborValue>(
  "QCborValue",
  "an item",
  () => true,
  () => ({ kind: "undefined" }),
);

/** A CBOR array. */
export const QCborArray: Codec<CborValue[]> = cborOf<CborValue[]>(
  "QCborArray",
  "an array",
  Array.isArray,
  () => [],
);

/** The entries of a CBOR map, in the order of the bytes. */
export type QCborMap = Map<CborValue, CborValue>;

/** A CBOR map, as a `Map`. */
export const QCborMap: Codec<QCborMap> = cborOf<QCborMap>("QCborMap", "a Map", isMap, () => new Map());

const { False, True, Null, Undefined } = Minor;

/** One of CBOR's simple values: its name, or its number if it has none. */
export const QCborSimpleType: Codec<"False" | "True" | "Null" | "Undefined" | number> = enumeration(
  quint8,
  { False, True, Null, Undefined },
  "QCborSimpleType",
);
