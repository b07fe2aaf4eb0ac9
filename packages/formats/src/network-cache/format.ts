import { type Format, hasSignature } from "../format.ts";
import { NetworkCacheEntry } from "./index.ts";

/** The URL's bytes follow three numbers and their own size. */
const URL_OFFSET = 16;

export const networkCacheEntry: Format<"NetworkCacheEntry"> = {
  name: "NetworkCacheEntry",
  kind: "stream",
  title: "Network cache entry",
  about: "One file of a QNetworkDiskCache: a reply's address, headers and body.",
  codec: NetworkCacheEntry,
  entry: "@qio/formats/network-cache",
  jsonFields: ["cacheVersion", "metaData"],
  matches: (bytes) =>
    hasSignature(bytes, "\0\0\0\xe8\0\0\0\x08\0\0\0") &&
    /^[a-z][a-z\d+.-]*:/.test(String.fromCharCode(...bytes.subarray(URL_OFFSET, URL_OFFSET + 32))),
};
