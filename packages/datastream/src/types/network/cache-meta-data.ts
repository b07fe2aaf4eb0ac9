import type { Codec, InferInput } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QHash } from "../containers/map.ts";
import { QUrl } from "../core/url.ts";
import { counted, type Named } from "../gui/names.ts";
import { bool, qint32 } from "../scalars/numbers.ts";
import { QDateTime } from "../time/date-time.ts";
import type { Variant, VariantCodec, VariantInput } from "../variant/variant-value.ts";
import { QHttpHeaders } from "./http-headers.ts";

/** The attributes that describe a reply. Qt 5 and Qt 6 number many of the later ones differently. */
const attributes = counted(
  "HttpStatusCodeAttribute",
  "HttpReasonPhraseAttribute",
  "RedirectionTargetAttribute",
  "ConnectionEncryptedAttribute",
);

/** What a network cache knows about a reply, apart from its body. */
export interface CacheMetaData {
  /** The address that was requested. */
  url: string | null;
  /** When the reply goes stale. */
  expirationDate: QDateTime;
  /** When the server last changed it. */
  lastModified: QDateTime;
  /** Whether the reply may be kept on disk. */
  saveToDisk: boolean;
  /** By the names in `QNetworkRequest::Attribute`, or by number where there is none. */
  attributes: Map<Named<typeof attributes>, Variant>;
  /** The headers of the reply. */
  rawHeaders: QHttpHeaders;
}

type CacheMetaDataInput = Omit<CacheMetaData, "attributes" | "rawHeaders"> & {
  attributes: ReadonlyMap<Named<typeof attributes>, VariantInput>;
  rawHeaders: InferInput<typeof QHttpHeaders>;
};

export type CacheMetaDataCodec = Codec<CacheMetaData, CacheMetaDataInput>;

export function cacheMetaData(variant: VariantCodec): CacheMetaDataCodec {
  const fields = {
    url: QUrl,
    expirationDate: QDateTime,
    lastModified: QDateTime,
    saveToDisk: bool,
    attributes: QHash(enumeration(qint32, attributes, "QNetworkRequest::Attribute"), variant),
    rawHeaders: QHttpHeaders,
  };
  return struct(fields, "QNetworkCacheMetaData");
}
