import type { Codec, Infer, InferInput } from "@qio/datastream";
import { compressed } from "@qio/datastream/compress";
import {
  bool,
  choice,
  constant,
  QNetworkCacheMetaData,
  qint32,
  raw,
  struct,
  withFormat,
} from "@qio/datastream/types";

const entry = struct(
  {
    magic: constant(qint32, 0xe8),
    cacheVersion: constant(qint32, 8),
    /** That of the Qt which wrote the entry. An older Qt discards it. */
    streamVersion: qint32,
    metaData: withFormat(QNetworkCacheMetaData, { version: "streamVersion" }),
    /** The reply's bytes are in `value`, whichever way they are stored. Qt compresses small texts. */
    body: choice(bool, { plain: [false, raw()], compressed: [true, compressed(raw())] }, "Body"),
  },
  "NetworkCacheEntry",
);

/** A cached reply: its address, dates, headers and body. */
export type NetworkCacheEntry = Infer<typeof entry>;

/**
 * One `.d` file of a `QNetworkDiskCache`, from its folder `data8`. Qt finds an entry by a hash of its URL, so one whose
 * URL has been changed is not found under its old file name.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode } from "@qio/datastream";
 * import { NetworkCacheEntry } from "@qio/formats/network-cache";
 *
 * const { metaData, body } = decode(NetworkCacheEntry, readFileSync("cache/data8/1/2k9x7f3a.d"));
 * console.log(metaData.url, body.value?.length);
 * ```
 */
export const NetworkCacheEntry: Codec<NetworkCacheEntry, InferInput<typeof entry>> = withFormat(entry, {
  byteOrder: "big",
  precision: "double",
});
