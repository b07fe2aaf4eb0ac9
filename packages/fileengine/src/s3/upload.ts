import type { HeadObjectCommandOutput } from "@aws-sdk/client-s3";
import { abortable, codeOf, explanationOf, randomCharacters } from "@qio/iodevice/support";
import type { ReplaceOptions } from "../async/async-file-system.ts";
import { fault, overtaken } from "../async/faults.ts";
import type { Bucket, Sending } from "./bucket.ts";
import { fateOf, historyOf, withHistory } from "./history.ts";
import { partsOf } from "./parts.ts";

/** What a new object takes over from the one that it replaces. */
const KEPT = [
  "CacheControl",
  "ContentDisposition",
  "ContentLanguage",
  "ContentType",
  "ServerSideEncryption",
  "SSEKMSKeyId",
  "StorageClass",
] as const;

type Description = Pick<HeadObjectCommandOutput, (typeof KEPT)[number] | "Metadata"> & { Key: string };

/**
 * Replaces an object. A small one takes one PUT, and a large one a multipart upload, which S3 shows only once it is
 * complete. A conditional write is always one PUT, because some servers ignore a condition on completing an upload.
 */
export async function upload(
  bucket: Bucket,
  Key: string,
  data: AsyncIterable<Uint8Array>,
  options: ReplaceOptions,
): Promise<void> {
  const { signal, ifVersion } = options;
  const object = await describe(bucket, Key, options);
  let UploadId: string | undefined;
  let sending: Promise<unknown> | undefined;
  const Parts: { PartNumber: number; ETag: string | undefined }[] = [];
  try {
    for await (const { bytes: Body, isLast } of partsOf(abortable(data, signal), ifVersion !== undefined)) {
      const patience = 1 + Math.floor(Body.length / 2 ** 20);
      if (isLast && !UploadId) {
        // Ceph refuses an ETag in quotes here. AWS takes it either way.
        const condition =
          ifVersion === null ? { IfNoneMatch: "*" } : { IfMatch: ifVersion?.replaceAll('"', "") };
        const input = { ...object, ...condition, Body };
        return await commit(bucket, object, options, (how) =>
          bucket.send("PutObject", input, { ...how, patience }),
        );
      }
      UploadId ??= (await bucket.send("CreateMultipartUpload", object, { signal })).UploadId;
      await sending;
      const PartNumber = Parts.length + 1;
      sending = bucket
        .send("UploadPart", { Key, UploadId, PartNumber, Body }, { signal, patience })
        .then(({ ETag }) => Parts.push({ PartNumber, ETag }));
      // A failure is reported when the part is awaited, which may be much later.
      sending.catch(() => {});
    }
    await sending;
    const input = { Key, UploadId, MultipartUpload: { Parts } };
    const patience = 1 + Math.floor(Parts.length / 100);
    await commit(bucket, object, options, (how) =>
      bucket.send("CompleteMultipartUpload", input, { ...how, patience }),
    );
  } catch (error) {
    // A part that arrived after the abort would be stored, and charged for.
    await sending?.catch(() => {});
    if (UploadId) await bucket.send("AbortMultipartUpload", { Key, UploadId }, {}).catch(() => {});
    throw error;
  }
}

async function describe(
  bucket: Bucket,
  Key: string,
  { signal, ifVersion }: ReplaceOptions,
): Promise<Description> {
  // A user may be allowed to write and not to read.
  const old = await bucket
    .head(Key, signal)
    .catch((error) => (codeOf(error) === "EACCES" ? undefined : Promise.reject(error)));
  if (old && ifVersion !== undefined && old.ETag !== ifVersion) throw overtaken();
  const kept = Object.fromEntries(KEPT.map((name) => [name, old?.[name]]));
  // A write without a condition cannot know which version it replaces.
  const history = [randomCharacters(8), ...(ifVersion === undefined ? [] : historyOf(old))];
  return { ...kept, Key, Metadata: withHistory(old?.Metadata, history) };
}

/** Sends the request that replaces the object. If a try leaves open whether it worked, the object's history tells. */
async function commit(
  bucket: Bucket,
  object: Description,
  { signal, ifVersion }: ReplaceOptions,
  send: (how: Sending) => Promise<unknown>,
): Promise<void> {
  signal?.throwIfAborted();
  let isInDoubt = false;
  try {
    await send({ signal, onDoubt: () => (isInDoubt = true) });
  } catch (error) {
    signal?.throwIfAborted();
    const code = codeOf(error);
    const isConflict = code === "ESTALE" || (code === "ENOENT" && typeof ifVersion === "string");
    if (!isInDoubt && code !== "ETIMEDOUT") throw isConflict ? overtaken() : error;
    const now = await bucket.head(object.Key, signal).catch(() => undefined);
    const fate = fateOf(historyOf(object), historyOf(now));
    if (fate === "stored") return;
    if (fate === "overtaken") throw overtaken();
    const why = isConflict
      ? "an answer was lost, and another writer has written since"
      : explanationOf(error).reason;
    const failure = fault(
      isConflict ? "EIO" : String(code),
      `the new contents may or may not have been stored: ${why}`,
    );
    throw Object.assign(failure, { isInDoubt: true });
  }
}
