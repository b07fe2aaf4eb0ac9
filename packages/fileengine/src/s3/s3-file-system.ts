import { codeOf } from "@qio/iodevice/support";
import { isPlainName } from "../archive/nodes.ts";
import {
  type AsyncDirectoryEntry,
  AsyncFileSystem,
  type AsyncOptions,
  type AsyncReader,
  type ReplaceOptions,
} from "../async/async-file-system.ts";
import { engineError } from "../engine/engine-error.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { cleanPath } from "../names/paths.ts";
import type { Ask } from "../remote/answer.ts";
import { openRemote } from "../remote/remote-reader.ts";
import { type RemoteOptions, Requester } from "../remote/requester.ts";
import { Bucket } from "./bucket.ts";
import { fileStatus, folderStatus, getObject, listBelow } from "./objects.ts";
import { upload } from "./upload.ts";

/** What is used of an `S3Client`. It is spelt out so that qio's declarations compile without the SDK. */
interface S3ClientLike {
  /** Sends one of the SDK's commands. */
  send(command: never, options: never): unknown;
}

/** Settings of an {@link S3FileSystem}. */
export interface S3FileSystemOptions extends RemoteOptions {
  /** Your own `S3Client` of `@aws-sdk/client-s3`, which holds the endpoint and the credentials. It is never destroyed. */
  client: S3ClientLike;
  /** The name of a bucket that exists. */
  bucket: string;
  /** The folder of the bucket that is the root of the mount, such as `"projects/7"`. Default: the whole bucket. */
  prefix?: string | undefined;
}

/**
 * The objects of an S3 bucket, as a writable file system. A folder is a prefix of keys that ends in a slash.
 *
 * @example
 * ```ts
 * import { S3Client } from "@aws-sdk/client-s3";
 * import { mount } from "@qio/fileengine";
 * import { S3FileSystem } from "@qio/fileengine/s3";
 * import { saveFile } from "@qio/savefile";
 *
 * mount("s3:", new S3FileSystem({ client: new S3Client(), bucket: "maps", prefix: "drafts" }));
 * await saveFile("s3:/notes.txt", "Hello");
 * ```
 */
export class S3FileSystem extends AsyncFileSystem {
  readonly #bucket: Bucket;
  /** Empty, or ending in a slash. */
  readonly #prefix: string;

  /** @throws A `TypeError` without a client or a bucket, and a `RangeError` for another option. */
  constructor(options: S3FileSystemOptions) {
    super();
    if (
      typeof options?.client?.send !== "function" ||
      typeof options.bucket !== "string" ||
      options.bucket === ""
    ) {
      throw new TypeError(
        "Cannot use S3: the options need an S3Client as client, and a bucket's name as bucket",
      );
    }
    this.#bucket = new Bucket(options.client, options.bucket, new Requester(options));
    this.#prefix = (options.prefix ?? "").replace(/^\/+/, "").replace(/(?<=[^/])$/, "/");
  }

  /** Describes an object or, failing that, a prefix that has keys. The root always exists. */
  async stat(path: string, { signal }: AsyncOptions = {}): Promise<FileStatus | undefined> {
    if (isRoot(path)) return folderStatus();
    const object = await this.#bucket.head(this.#keyOf(path), signal);
    if (object) return fileStatus(object.ContentLength, object.LastModified);
    return (await this.#isFolder(path, signal)) ? folderStatus() : undefined;
  }

  /** Opens an object by asking for its first 64 KiB. */
  async open(path: string, { signal }: AsyncOptions = {}): Promise<AsyncReader> {
    const key = this.#keyOf(path);
    const ask: Ask = (range, abort) => getObject(this.#bucket, key, range, abort);
    try {
      return await openRemote({ ask, requester: this.#bucket.requester, signal, changesInPlace: false });
    } catch (error) {
      const isFolder = codeOf(error) === "ENOENT" && (await this.#isFolder(path, signal).catch(() => false));
      throw isFolder ? engineError("OpenError", "open", path, "EISDIR") : error;
    }
  }

  /** Lists a folder, a page at a time. Keys that no path can spell, such as `a//b` and `a/../b`, are left out. */
  override async *list(path: string, { signal }: AsyncOptions = {}): AsyncGenerator<AsyncDirectoryEntry> {
    let exists = isRoot(path);
    for await (const entry of listBelow(this.#bucket, this.#folderOf(path), signal)) {
      exists = true;
      if (isPlainName(entry.name)) yield entry;
    }
    if (exists) return;
    const isFile = await this.#bucket.head(this.#keyOf(path), signal);
    throw engineError("ReadError", "list", path, isFile ? "ENOTDIR" : "ENOENT");
  }

  /** Replaces an object, in parts if it is large. Its content type, caching, encryption and metadata are kept. */
  override async replace(
    path: string,
    data: AsyncIterable<Uint8Array>,
    options: ReplaceOptions = {},
  ): Promise<void> {
    await upload(this.#bucket, this.#keyOf(path), data, options);
  }

  /** Removes an object, or the marker of an empty folder. */
  override async remove(path: string, { signal }: AsyncOptions = {}): Promise<void> {
    let Key = this.#keyOf(path);
    // S3 reports success for a missing key.
    if (!(await this.#bucket.head(Key, signal))) {
      Key = this.#folderOf(path);
      let isMarked = false;
      for await (const { name, status } of listBelow(this.#bucket, Key, signal, 2)) {
        isMarked = name === "" && status?.type === "file";
        if (!isMarked) throw engineError("RemoveError", "remove", path, "ENOTEMPTY");
      }
      if (!isMarked) throw engineError("RemoveError", "remove", path, "ENOENT");
    }
    await this.#bucket.send("DeleteObject", { Key }, { signal });
  }

  /** Makes an empty object whose key ends in a slash, as S3's console does. Saving a file needs no folder. */
  override async makeDirectory(path: string, options: AsyncOptions = {}): Promise<void> {
    if (await this.stat(path, options)) throw engineError("OpenError", "make the folder", path, "EEXIST");
    await this.#bucket.send("PutObject", { Key: this.#folderOf(path), Body: new Uint8Array(0) }, options);
  }

  async #isFolder(path: string, signal: AbortSignal | undefined): Promise<boolean> {
    for await (const _ of listBelow(this.#bucket, this.#folderOf(path), signal, 1)) return true;
    return false;
  }

  #keyOf(path: string): string {
    if (isRoot(path)) throw engineError("OpenError", "use", path, "EISDIR");
    return this.#prefix + cleanPath(path).slice(1);
  }

  #folderOf(path: string): string {
    return isRoot(path) ? this.#prefix : `${this.#keyOf(path)}/`;
  }
}

function isRoot(path: string): boolean {
  return cleanPath(path) === "/";
}
