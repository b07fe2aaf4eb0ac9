import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Writer } from "../../wire/writer.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { QMap } from "../containers/map.ts";
import { bool, qint32 } from "../scalars/numbers.ts";
import type { Variant, VariantCodec, VariantInput } from "../variant/variant-value.ts";
import type { Named } from "./names.ts";
import { failField, record, recordShape } from "./record.ts";
import {
  idOfProperty,
  propertyWithId,
  type TextProperty,
  textProperties,
  version24Properties,
} from "./text-properties.ts";

const types = {
  InvalidFormat: -1,
  BlockFormat: 1,
  CharFormat: 2,
  ListFormat: 3,
  TableFormat: 4,
  FrameFormat: 5,
  UserFormat: 100,
};

/** The format of characters, a block, a list or a frame in a text document. */
export interface TextFormat {
  /** What the format applies to. */
  type: Named<typeof types>;
  /** By the names in `QTextFormat::Property`, or by number where there is none. */
  properties: Map<TextProperty, Variant>;
  /** Present if Qt 5 wrote the bytes. It puts the properties in descending order, and keeps `FontFamilies`. */
  qt5Layout?: boolean;
  /** Present if `FontFamily` was read before version 20. As in Qt 6, later versions write it as `FontFamilies`. */
  oldFontFamily?: boolean;
}

export type TextFormatInput = Omit<TextFormat, "properties"> & {
  properties: ReadonlyMap<TextProperty, VariantInput>;
};

const property = defineCodec<TextProperty>({
  name: "QTextFormat::Property",
  shape: { kind: "enum", names: Object.keys(textProperties), open: true },
  read: (input) => propertyWithId(input.readInt32(), input.version),
  write(output, key) {
    const id = idOfProperty(key, output.version);
    if (typeof id !== "number")
      output.reject(key, 'a number or the name of a property, such as "FontItalic"');
    output.writeInt32(id);
  },
});

const type = enumeration(qint32, types, "FormatType");

export type TextFormatCodec = Codec<TextFormat, TextFormatInput>;

/** Makes the codec of `QTextFormat`, whose properties are variants. */
export function textFormat(variant: VariantCodec): TextFormatCodec {
  const properties = QMap(property, variant);
  return record<TextFormat, TextFormatInput>({
    name: "QTextFormat",
    shape: recordShape({ type, properties }, { qt5Layout: bool, oldFontFamily: bool }),
    read(input) {
      const format: TextFormat = {
        type: input.read(type, "type"),
        properties: input.read(properties, "properties"),
      };
      if (input.version >= 20) return format;
      const [first, second] = format.properties.keys();
      const descends =
        second !== undefined && idOfProperty(first, input.version) > idOfProperty(second, input.version);
      if (descends || format.properties.has("FontFamilies")) format.qt5Layout = true;
      if (format.properties.has("FontFamily")) format.oldFontFamily = true;
      return format;
    },
    write(output, format) {
      output.write(type, format.type, "type");
      const isMap = (format.properties as Map<TextProperty, unknown> | null)?.[Symbol.toStringTag] === "Map";
      output.write(properties, isMap ? arrange(output, format) : format.properties, "properties");
    },
  });
}

/** The properties as the stream version has them, in the order in which Qt writes them. */
function arrange(output: Writer, format: TextFormatInput): TextFormatInput["properties"] {
  const { version } = output;
  const entries = new Map(format.properties);
  const direction = version < 20 && format.qt5Layout === true ? -1 : 1;
  if (version < 24) for (const key of Object.keys(version24Properties)) entries.delete(key as TextProperty);
  if (version < 20 && direction === 1) move(entries, "FontFamilies", "FontFamily", firstFamily);
  if (version >= 20 && format.oldFontFamily === true)
    move(entries, "FontFamily", "FontFamilies", (family) => family);
  if (new Set([...entries.keys()].map((key) => idOfProperty(key, version))).size < entries.size) {
    failField(output, "properties", "a property is there twice, by its name and by its number");
  }
  return new Map(
    [...entries].sort(([a], [b]) => direction * (idOfProperty(a, version) - idOfProperty(b, version))),
  );
}

function move(
  entries: Map<TextProperty, VariantInput>,
  from: TextProperty,
  to: TextProperty,
  convert: (value: VariantInput) => VariantInput | undefined,
): void {
  const value = entries.get(from);
  const converted = value && convert(value);
  if (converted) entries.set(to, converted).delete(from);
}

/** For an older stream, Qt 6 keeps only the first family. */
function firstFamily(families: VariantInput): VariantInput | undefined {
  if (families.type === "QString") return families;
  if (families.type !== "QStringList" || !Array.isArray(families.value)) return undefined;
  return { type: "QString", value: families.value[0] ?? null };
}
