import { codeOf } from "@qio/iodevice/support";
import { AsyncFileSystem, type AsyncOptions, type AsyncReader } from "../async/async-file-system.ts";
import { fault } from "../async/faults.ts";
import { chunksOfStream } from "../async/readers.ts";
import type { FileStatus } from "../engine/file-status.ts";
import { type Answer, type Ask, parseContentRange, type Range, rangeHeader } from "../remote/answer.ts";
import { statusFault } from "../remote/faults.ts";
import { lookAt } from "../remote/first-look.ts";
import { openRemote } from "../remote/remote-reader.ts";
import { type RemoteOptions, Requester } from "../remote/requester.ts";
import { type HeaderList, Site } from "./site.ts";

/** Settings of an {@link HttpFileSystem}. */
export interface HttpFileSystemOptions extends RemoteOptions {
  /** Headers for every request, such as `Authorization`. A redirect to another origin goes without them. */
  headers?: HeaderList | undefined;
}

const FOLDER: FileStatus = { type: "directory", size: 0, mode: 0o555 };

/**
 * The files below a URL, read-only, over `fetch`. It reads ranges where the server offers them. HTTP has no way to
 * list a folder, so listing gives `ENOTSUP`.
 *
 * @example
 * ```ts
 * import { AsyncFile } from "@qio/file";
 * import { mount } from "@qio/fileengine";
 * import { HttpFileSystem } from "@qio/fileengine/http";
 *
 * mount("web:", new HttpFileSystem("http://127.0.0.1:8080/data/"));
 * const file = await AsyncFile.open("web:/records.dat");
 * ```
 */
export class HttpFileSystem extends AsyncFileSystem {
  readonly #site: Site;
  readonly #requester: Requester;

  /**
   * The root of the mount is `baseUrl` itself, which may be a single file. Its query goes with every request, and its
   * user name and password become an `Authorization` header.
   * @throws A `TypeError` for a URL or a header that is not valid, and a `RangeError` for another option.
   */
  constructor(baseUrl: string | URL, options: HttpFileSystemOptions = {}) {
    super();
    this.#site = new Site(baseUrl, options.headers);
    this.#requester = new Requester(options);
  }

  /** Describes a file by asking for its first byte. A name that the server redirects to with a slash is a folder. */
  async stat(path: string, { signal }: AsyncOptions = {}): Promise<FileStatus | undefined> {
    if (path === "/" && this.#site.isFolder) return { ...FOLDER };
    try {
      const { size, modificationTime } = await this.#requester.run(signal, (attempt) =>
        lookAt(this.#asker(path), { start: 0, end: 1 }, 1, attempt),
      );
      return { type: "file", size, mode: 0o444, modificationTime };
    } catch (error) {
      if (codeOf(error) === "ENOENT") return undefined;
      if (codeOf(error) === "EISDIR") return { ...FOLDER };
      throw error;
    }
  }

  /** Opens a file by asking for its first 64 KiB. */
  open(path: string, { signal }: AsyncOptions = {}): Promise<AsyncReader> {
    return openRemote({ ask: this.#asker(path), requester: this.#requester, signal, changesInPlace: true });
  }

  #asker(path: string): Ask {
    return (range, signal) => this.#ask(path, range, signal);
  }

  /** Versions are compared in the answers. If-Match would never match a weak ETag, and needs a CORS preflight. */
  async #ask(path: string, range: Range | undefined, signal: AbortSignal): Promise<Answer> {
    const { status, headers, body, type } = await this.#site.get(path, range && rangeHeader(range), signal);
    const isEncoded = !/^(identity)?$/i.test(headers.get("content-encoding") ?? "");
    // The range of a compressed answer counts compressed bytes, and so is of no use.
    const part = status === 206 && !isEncoded ? parseContentRange(headers.get("content-range")) : undefined;
    // 416 says that the file is empty or has shrunk. An answer with no range settles which.
    if (range && !part && (status === 206 || status === 416)) {
      body?.cancel().catch(() => {});
      return this.#ask(path, undefined, signal);
    }
    if (status < 200 || status > 299) throw statusFault(status, headers.get("retry-after"));
    if (status === 206 && !range) throw fault("EIO", "the server sent a part of the file for the whole");
    // A page cannot see whether an answer from another origin is compressed, so it cannot trust the length.
    const length = isEncoded || type === "cors" ? null : headers.get("content-length");
    const lastModified = headers.get("last-modified") ?? undefined;
    return {
      start: part?.start,
      size: part?.size ?? (length === null ? undefined : Number(length)),
      // A server that compresses marks the same ETag as weak.
      version: headers.get("etag")?.replace(/^W\//, "") ?? lastModified,
      modificationTime: Date.parse(lastModified ?? "") || undefined,
      body: chunksOfStream(body),
    };
  }
}
