// The two sections that hold the messages: the lookup table, and the messages themselves.
import { type Codec, encode } from "@qio/datastream";
import { array, nested, QPair, quint32 } from "@qio/datastream/types";
import { storedAs } from "../stored-as.ts";
import { hashOf, messageModel, messageWriter, readMessage, type TranslatedMessage } from "./message.ts";

/** Pairs of a hash and the offset of its message in their section, sorted so that Qt can search them by halves. */
export const LookupTable: Codec<[number, number][], readonly (readonly [number, number])[]> = nested(
  array(QPair(quint32, quint32)),
  { size: quint32 },
);

/** The section of messages whose first byte is at `start`, and for which `table` was read. */
export function messagesReader(
  table: readonly [number, number][],
  start: number,
): Codec<TranslatedMessage[], never> {
  const hashes = new Map(table.map(([hash, offset]) => [start + offset, hash]));
  const message = storedAs(messageModel, {
    read: (input) =>
      readMessage(input, hashes.get(input.offset) ?? input.fail("it is not in the lookup table")),
    write: messageWriter.write,
  });
  return nested(array(message), { size: quint32 });
}

/** Writes nothing, but gathers the bytes of each message and its row of the lookup table. */
export function messagesPacker(
  packed: Uint8Array[],
  table: [number, number][],
): Codec<unknown, readonly TranslatedMessage[]> {
  let offset = 0;
  return array<void, TranslatedMessage>({
    ...messageWriter,
    write(_, message) {
      const bytes = encode(messageWriter, message);
      packed.push(bytes);
      table.push([hashOf(message), offset]);
      offset += bytes.length;
    },
  });
}
