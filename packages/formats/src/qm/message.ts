// A message is a run of tagged parts. It is found through the lookup table, by the hash of its source and comment.
import type { Codec, Reader } from "@qio/datastream";
import { optional, QString, QStringList, quint32, struct, utf8 } from "@qio/datastream/types";
import { elfHash } from "./hash.ts";

/** One translated text. */
export interface TranslatedMessage {
  /** Usually the class that calls `tr`. */
  context?: string | null | undefined;
  /** The text in the program, or its id if the file was made with `lrelease -idbased`. */
  source?: string | null | undefined;
  /** What tells equal sources of one context apart: the second argument of `tr`. */
  comment?: string | null | undefined;
  /** One text, or one for each plural form of the language. */
  translations: (string | null)[];
  /** Only where it cannot be worked out, because `lrelease -compress` left the source or the comment out. */
  hash?: number | undefined;
}

/** What a message's value and JSON look like. */
export const messageModel: Codec<TranslatedMessage> = struct(
  {
    context: optional(utf8),
    source: optional(utf8),
    comment: optional(utf8),
    translations: QStringList,
    hash: optional(quint32),
  },
  "Message",
) as Codec<TranslatedMessage>;

const END = 1;
const TRANSLATION = 3;
/** In the order in which they are written, after the translations. */
const keyParts = [
  ["comment", 8],
  ["source", 6],
  ["context", 7],
] as const;

export function hashOf({ hash, source, comment }: TranslatedMessage): number {
  return hash ?? elfHash((source ?? "") + (comment ?? ""));
}

/** Reads a message that the lookup table has under `hash`. */
export function readMessage(input: Reader, hash: number): TranslatedMessage {
  const key: Pick<TranslatedMessage, "context" | "source" | "comment"> = {};
  const translations: (string | null)[] = [];
  for (let tag = input.readUint8(); tag !== END; tag = input.readUint8()) {
    const name = keyParts.find(([, each]) => each === tag)?.[0];
    if (name) key[name] = input.read(utf8, name);
    else if (tag === TRANSLATION) translations.push(input.read(QString));
    else input.fail(`no part of a message has the tag ${tag}`, undefined, input.offset - 1);
  }
  const message: TranslatedMessage = { ...Object.fromEntries(Object.entries(key).reverse()), translations };
  if (message.source === undefined || hashOf(message) !== hash) message.hash = hash;
  return message;
}

/** Writes the bytes of one message. */
export const messageWriter: Codec<void, TranslatedMessage> = {
  name: "Message",
  read() {},
  write(output, message) {
    if (!Array.isArray(message?.translations)) output.fail('it needs an array of "translations"');
    if (message.source === undefined && message.hash === undefined) {
      output.fail('it needs a "source", or no program could find it');
    }
    for (const translation of message.translations) {
      output.writeUint8(TRANSLATION);
      output.write(QString, translation, "translations");
    }
    for (const [name, tag] of keyParts) {
      if (message[name] === undefined) continue;
      output.writeUint8(tag);
      output.write(utf8, message[name], name);
    }
    output.writeUint8(END);
  },
};
