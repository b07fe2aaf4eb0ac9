// `lrelease -compress` leaves the context out of most messages, and adds a hash table of all the contexts instead.
// It is a count of buckets, then for each the offset of its names in units of two bytes, or 0, and then the names.
// A name has a length of one byte, and a bucket is padded to an even size.
import { type Codec, decode } from "@qio/datastream";
import { array, QStringList, quint16, struct, utf8 } from "@qio/datastream/types";
import { storedAs } from "../stored-as.ts";
import { bytesOf, elfHash } from "./hash.ts";

/** The contexts of a compressed file. Qt looks for no message of any other. */
export interface ContextTable {
  bucketCount: number;
  names: string[];
}

const MAX_NAME_SIZE = 255;
const Offsets = (count: number): Codec<number[]> => array(quint16, count);

const model = struct({ bucketCount: quint16, names: QStringList }, "ContextTable") as Codec<ContextTable>;

export const ContextTable: Codec<ContextTable> = storedAs(model, {
  read(input) {
    const bucketCount = input.readUint16();
    input.skipRawData(2 * bucketCount + 2);
    const names: string[] = [];
    for (const start = input.offset; !input.atEnd; ) {
      const isOdd = (input.offset - start) % 2 === 1;
      const size = input.readUint8();
      if (size === 0 && isOdd) continue;
      names.push(decode(utf8, Uint8Array.of(0, 0, 0, size, ...input.readRawData(size))) as string);
    }
    return { bucketCount, names };
  },
  write(output, { bucketCount, names }) {
    if (!(bucketCount > 0)) output.fail('"bucketCount" must be at least 1');
    output.writeUint16(bucketCount);
    const buckets = Array.from({ length: bucketCount }, (): number[] => []);
    for (const name of names) {
      const bytes = bytesOf(name).subarray(0, MAX_NAME_SIZE);
      buckets[elfHash(name) % bucketCount].push(bytes.length, ...bytes);
    }
    // The offset 0 stands for an empty bucket, so the names start after two unused bytes.
    const pool = [0, 0];
    const offsets = buckets.map((bytes) => {
      const offset = bytes.length > 0 ? pool.length / 2 : 0;
      for (const byte of bytes) pool.push(byte);
      if (pool.length % 2 === 1) pool.push(0);
      return offset;
    });
    output.write(Offsets(bucketCount), offsets);
    output.writeRawData(Uint8Array.from(pool));
  },
});
