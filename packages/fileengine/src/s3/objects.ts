import { codeOf } from "@qio/iodevice/support";
import type { AsyncDirectoryEntry } from "../async/async-file-system.ts";
import { fault } from "../async/faults.ts";
import { chunksOfStream } from "../async/readers.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { type Answer, parseContentRange, type Range, rangeHeader } from "../remote/answer.ts";
import type { Bucket } from "./bucket.ts";

/** Describes an object. */
export function fileStatus(size = 0, time?: Date): FileStatus {
  return { type: "file", size, mode: 0o644, modificationTime: time?.getTime() };
}

/** Describes a prefix of keys. */
export function folderStatus(): FileStatus {
  return { type: "directory", size: 0, mode: 0o755 };
}

/** Asks once for a range of an object. */
export async function getObject(
  bucket: Bucket,
  Key: string,
  range: Range | undefined,
  signal: AbortSignal,
): Promise<Answer> {
  try {
    const object = await bucket.sendOnce(
      "GetObject",
      { Key, Range: range && rangeHeader(range) },
      { signal },
    );
    const part = parseContentRange(object.ContentRange);
    return {
      start: part?.start,
      size: part?.size ?? object.ContentLength,
      version: object.ETag,
      modificationTime: object.LastModified?.getTime(),
      body: chunksOfBody(object.Body, signal),
    };
  } catch (error) {
    // An empty object has no range, and one that has shrunk may lack this one.
    if (range && codeOf(error) === "ERANGE") return getObject(bucket, Key, undefined, signal);
    throw error;
  }
}

/** The SDK gives a Node stream in Node, and elsewhere a web stream or a blob. */
function chunksOfBody(body: unknown, signal: AbortSignal): AsyncIterable<Uint8Array> {
  if (body instanceof Blob) return chunksOfStream(body.stream());
  if (body instanceof ReadableStream) return chunksOfStream(body);
  const stream = body as AsyncIterable<Uint8Array> & {
    destroy(): void;
    on(event: "error", run: () => void): void;
  };
  // The SDK stops listening to the signal once the headers have come.
  stream.on("error", () => {});
  if (signal.aborted) stream.destroy();
  else signal.addEventListener("abort", () => stream.destroy());
  return stream;
}

/**
 * Gives what lies directly below `Prefix`, a page at a time. The empty object that marks the folder itself has the
 * name `""`.
 */
export async function* listBelow(
  bucket: Bucket,
  Prefix: string,
  signal: AbortSignal | undefined,
  MaxKeys?: number,
): AsyncGenerator<AsyncDirectoryEntry> {
  // XML cannot hold every character that a key can, so keys are asked for in URL encoding.
  const request = { Prefix, Delimiter: "/", EncodingType: "url", MaxKeys } as const;
  let ContinuationToken: string | undefined;
  do {
    const page = await bucket.send("ListObjectsV2", { ...request, ContinuationToken }, { signal });
    const nameOf = (key = ""): string =>
      (page.EncodingType === "url" ? decodeURIComponent(key.replaceAll("+", " ")) : key).slice(Prefix.length);
    for (const { Key, Size, LastModified } of page.Contents ?? []) {
      yield { name: nameOf(Key), status: fileStatus(Size, LastModified) };
    }
    for (const folder of page.CommonPrefixes ?? [])
      yield { name: nameOf(folder.Prefix).slice(0, -1), status: folderStatus() };
    if (!page.IsTruncated) return;
    if ((page.NextContinuationToken ?? ContinuationToken) === ContinuationToken) {
      throw fault("EIO", "the server has cut the listing short, and does not say where it goes on");
    }
    ContinuationToken = page.NextContinuationToken;
  } while (ContinuationToken);
}
