// A .qm file is a signature and then sections, each with a tag of one byte and a size. Empty ones are left out.
import { type Codec, type Reader, Version, type Writer } from "@qio/datastream";
import {
  array,
  constant,
  nested,
  optional,
  QByteArray,
  QList,
  QString,
  QStringList,
  quint32,
  raw,
  struct,
  utf8,
  withFormat,
} from "@qio/datastream/types";
import { storedAs } from "../stored-as.ts";
import { ContextTable } from "./contexts.ts";
import { messageModel, type TranslatedMessage } from "./message.ts";
import { LookupTable, messagesPacker, messagesReader } from "./messages.ts";
import { SIGNATURE } from "./signature.ts";

export type { TranslatedMessage } from "./message.ts";

/** The contents of a `.qm` file. */
export interface Translations {
  /** Such as `"de_DE"`. */
  language?: string | null | undefined;
  /** The names of other `.qm` files that are loaded with this one. */
  dependencies?: (string | null)[] | undefined;
  messages: TranslatedMessage[];
  /** Only in a file of `lrelease -compress`. Writing adds any context of `messages` that it lacks. */
  contextTable?: ContextTable | undefined;
  /** The compiled rules that choose a plural form for a number. A language with one form has none. */
  pluralRules?: Uint8Array | null | undefined;
}

const Tag = {
  language: 0xa7,
  dependencies: 0x96,
  lookup: 0x42,
  messages: 0x69,
  contexts: 0x2f,
  rules: 0x88,
} as const;

const Signature = constant(
  raw(SIGNATURE.length),
  Uint8Array.from(SIGNATURE, (character) => character.charCodeAt(0)),
);
const Dependencies = nested(array(QString), { size: quint32 });
const Contexts = nested(ContextTable, { size: quint32 });

const model = struct(
  {
    language: optional(utf8),
    dependencies: optional(QStringList),
    messages: QList(messageModel),
    contextTable: optional(ContextTable),
    pluralRules: optional(QByteArray),
  },
  "Translations",
) as Codec<Translations>;

function read(input: Reader): Translations {
  input.read(Signature);
  const file: Partial<Translations> = {};
  let table: [number, number][] = [];
  while (!input.atEnd) {
    const tag = input.readUint8();
    if (tag === Tag.language) file.language = input.read(utf8, "language");
    else if (tag === Tag.dependencies) file.dependencies = input.read(Dependencies, "dependencies");
    else if (tag === Tag.lookup) table = input.read(LookupTable);
    else if (tag === Tag.messages)
      file.messages = input.read(messagesReader(table, input.offset + 4), "messages");
    else if (tag === Tag.contexts) file.contextTable = input.read(Contexts, "contextTable");
    else if (tag === Tag.rules) file.pluralRules = input.read(QByteArray, "pluralRules");
    else input.fail(`no section has the tag ${tag}`, undefined, input.offset - 1);
  }
  const { messages = [] } = file;
  if (table.length !== messages.length) {
    input.fail(`the lookup table has ${table.length} messages, but the file has ${messages.length}`);
  }
  return { ...file, messages };
}

function write(
  output: Writer,
  { language, dependencies, messages, contextTable, pluralRules }: Translations,
): void {
  const section = <Input>(
    tag: number,
    codec: Codec<unknown, Input>,
    value: Input | undefined,
    name?: string,
  ): void => {
    if (value === undefined || value === null) return;
    output.writeUint8(tag);
    output.write(codec, value, name);
  };
  const packed: Uint8Array[] = [];
  const table: [number, number][] = [];
  output.write(messagesPacker(packed, table), messages, "messages");
  table.sort(([one], [other]) => one - other);

  output.write(Signature, undefined);
  section(Tag.language, utf8, language, "language");
  section(Tag.dependencies, Dependencies, dependencies, "dependencies");
  if (messages.length > 0) {
    section(Tag.lookup, LookupTable, table);
    section(Tag.messages, nested(array(raw()), { size: quint32 }), packed);
  }
  section(Tag.contexts, Contexts, contextTable && withContextsOf(messages, contextTable), "contextTable");
  section(Tag.rules, QByteArray, pluralRules, "pluralRules");
}

function withContextsOf(messages: readonly TranslatedMessage[], table: ContextTable): ContextTable {
  return {
    ...table,
    names: [...new Set([...table.names, ...messages.flatMap(({ context }) => context ?? [])])],
  };
}

/**
 * A `.qm` file, as `lrelease` writes it and `QTranslator` reads it. Writing makes the lookup table anew, so messages
 * can be changed, added and removed freely.
 *
 * @example
 * ```ts
 * import { readFileSync, writeFileSync } from "node:fs";
 * import { decode, encode } from "@qio/datastream";
 * import { Translations } from "@qio/formats/qm";
 *
 * const file = decode(Translations, readFileSync("app_de.qm"));
 * file.messages.push({ context: "MainWindow", source: "Quit", translations: ["Beenden"] });
 * writeFileSync("app_de.qm", encode(Translations, file));
 * ```
 */
export const Translations: Codec<Translations> = withFormat(storedAs(model, { read, write }), {
  version: Version.Qt_5_0,
  byteOrder: "big",
});
