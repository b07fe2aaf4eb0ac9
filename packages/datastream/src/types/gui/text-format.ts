import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Writer } from "../../wire/writer.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { QMap } from "../containers/map.ts";
import { bool, qint32 } from "../scalars/numbers.ts";
import type { Variant, VariantCodec, VariantInput } from "../variant/variant-value.ts";
import { type Named, nameIn } from "./names.ts";
import { failField, record, recordShape } from "./record.ts";
import { qt5Properties, textProperties } from "./text-properties.ts";

const types = {
  InvalidFormat: -1,
  BlockFormat: 1,
  CharFormat: 2,
  ListFormat: 3,
  TableFormat: 4,
  FrameFormat: 5,
  UserFormat: 100,
};

type Property = Named<typeof textProperties>;

/** The format of characters, a block, a list or a frame in a text document. */
export interface TextFormat {
  type: Named<typeof types>;
  /** By the names in `QTextFormat::Property`, or by number where there is none. */
  properties: Map<Property, Variant>;
  /** There if the bytes are Qt 5's and not Qt 6's: in descending order, and with `FontFamilies` kept. */
  qt5Layout?: boolean;
}

export type TextFormatInput = Omit<TextFormat, "properties"> & {
  properties: ReadonlyMap<Property, VariantInput>;
};

const oldProperties = { ...textProperties, ...qt5Properties };

function idsIn(version: number): typeof textProperties {
  return version < 20 ? oldProperties : textProperties;
}

function idOf(key: Property, version: number): number {
  return typeof key === "string" && Object.hasOwn(textProperties, key)
    ? idsIn(version)[key]
    : (key as number);
}

const property = defineCodec<Property>({
  name: "QTextFormat::Property",
  shape: { kind: "enum", names: Object.keys(textProperties), open: true },
  read: (input) => nameIn(idsIn(input.version), input.readInt32()),
  write(output, key) {
    const id = idOf(key, output.version);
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
    shape: recordShape({ type, properties }, { qt5Layout: bool }),
    read(input) {
      const format = { type: input.read(type, "type"), properties: input.read(properties, "properties") };
      if (input.version >= 20) return format;
      const [first, second] = format.properties.keys();
      const descends = second !== undefined && idOf(first, input.version) > idOf(second, input.version);
      return descends || format.properties.has("FontFamilies") ? { ...format, qt5Layout: true } : format;
    },
    write(output, format) {
      output.write(type, format.type, "type");
      const isMap = (format.properties as Map<Property, unknown> | null)?.[Symbol.toStringTag] === "Map";
      output.write(properties, isMap ? arrange(output, format) : format.properties, "properties");
    },
  });
}

function arrange(output: Writer, format: TextFormatInput): TextFormatInput["properties"] {
  const { version } = output;
  const entries = new Map(format.properties);
  const direction = version < 20 && format.qt5Layout === true ? -1 : 1;
  const families = entries.get("FontFamilies");
  // For an older stream, Qt 6 keeps only the first family.
  if (version < 20 && direction === 1 && families?.type === "QStringList" && Array.isArray(families.value)) {
    entries.delete("FontFamilies");
    entries.set("FontFamily", { type: "QString", value: families.value[0] ?? null });
  }
  if (new Set([...entries.keys()].map((key) => idOf(key, version))).size < entries.size) {
    failField(output, "properties", "a property is there twice, by its name and by its number");
  }
  return new Map([...entries].sort(([a], [b]) => direction * (idOf(a, version) - idOf(b, version))));
}
