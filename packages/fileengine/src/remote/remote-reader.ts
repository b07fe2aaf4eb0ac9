import { codeOf } from "@qio/iodevice/support";
import type { AsyncReader } from "../async/async-file-system.ts";
import { changed, fault } from "../async/faults.ts";
import { ForwardReader } from "../async/forward-reader.ts";
import { bytesReader } from "../async/readers.ts";
import type { Answer, Ask, Range } from "./answer.ts";
import { connectionFault } from "./faults.ts";
import { type FirstLook, lookAt } from "./first-look.ts";
import type { Attempt, Requester } from "./requester.ts";

/** How much the request that opens a file asks for. */
const HEAD_SIZE = 2 ** 16;
/** Where ranges cannot be had or cannot be trusted, a file up to this size is fetched whole and kept. */
const MAX_HELD = 2 ** 22;
/** A download that has got this far since it last failed has its retries back. */
const PROGRESS = 2 ** 16;
/** After a download of more than this from a file that may be rewritten in place, its version is checked again. */
const LONG_DOWNLOAD = 2 ** 20;

/** A file on a server. */
export interface RemoteFile {
  readonly ask: Ask;
  readonly requester: Requester;
  readonly signal: AbortSignal | undefined;
  /** Whether the file can change under one response, as on a web server's disk. An S3 object cannot. */
  readonly changesInPlace: boolean;
}

/** Opens a file on a server. Every later answer must show the version and the size that the first one did. */
export async function openRemote(file: RemoteFile): Promise<AsyncReader> {
  const look = (range?: Range): Promise<FirstLook> =>
    file.requester.run(file.signal, (attempt) => lookAt(file.ask, range, MAX_HELD, attempt));
  let first = await look({ start: 0, end: HEAD_SIZE });
  // With no version to compare, only a single answer is sure to be of a single version.
  if (first.version === undefined && first.head.length < first.size && first.size <= MAX_HELD)
    first = await look();
  const { size, version, head } = first;
  const held = bytesReader(head);
  if (head.length === size) return { ...held, version };
  const pinned = new PinnedFile(file, first);
  const rest: AsyncReader = first.hasRanges ? pinned : new ForwardReader(size, () => pinned.read(0, size));
  return {
    size,
    version,
    read: (position, length) => (position + length <= head.length ? held : rest).read(position, length),
    close: async () => rest.close?.(),
  };
}

class PinnedFile implements AsyncReader {
  readonly size: number;
  readonly #file: RemoteFile;
  readonly #first: FirstLook;

  constructor(file: RemoteFile, first: FirstLook) {
    this.size = first.size;
    this.#file = file;
    this.#first = first;
  }

  /** Downloads a range. After a dropped connection, it carries on from where it had got to. */
  async *read(start: number, length: number): AsyncGenerator<Uint8Array> {
    const { requester, signal, changesInPlace } = this.#file;
    const end = start + length;
    let failures = 0;
    for (let position = start; position < end; ) {
      const from = position;
      const attempt = requester.begin(signal);
      try {
        for await (const chunk of this.#download({ start: from, end }, attempt)) {
          // The last chunk waits for the check, so that nobody has the whole range before it has passed.
          if (position + chunk.length === end && changesInPlace && length > LONG_DOWNLOAD) {
            await requester.run(signal, (check) => this.#checkVersion(check));
          }
          position += chunk.length;
          yield chunk;
        }
        // A server may send less than it was asked for, but one that sends nothing is failing.
        if (position === from || (position < end && !this.#first.hasRanges)) throw connectionFault();
      } catch (error) {
        if (position === end) return;
        attempt.end();
        const canResume = position === start || this.#first.version !== undefined;
        failures = position - from >= PROGRESS ? 1 : failures + 1;
        if (!canResume) throw error;
        await requester.recover(error, failures, signal);
      } finally {
        attempt.end();
      }
    }
  }

  /** Gives what one answer holds of `range`. */
  async *#download(range: Range, attempt: Attempt): AsyncGenerator<Uint8Array> {
    const answer = await this.#ask(range, attempt);
    let at = answer.start ?? 0;
    if (at > range.start)
      throw fault("EIO", `the server sent the bytes from ${at} for those from ${range.start}`);
    for await (const chunk of attempt.receive(answer.body)) {
      if (at + chunk.length > this.size) throw changed();
      const isInside = at >= range.start && at + chunk.length <= range.end;
      const part = isInside
        ? chunk
        : chunk.subarray(Math.max(0, range.start - at), Math.max(0, range.end - at));
      at += chunk.length;
      if (part.length > 0) yield part;
      // A body that ends with the range is read to its end, which keeps the connection for the next request.
      if (at > range.end) return;
    }
  }

  async #checkVersion(attempt: Attempt): Promise<void> {
    const { start, body } = await this.#ask({ start: 0, end: 1 }, attempt);
    // Reading the one byte keeps the connection for the next request.
    if (start !== undefined) for await (const _ of attempt.receive(body));
  }

  async #ask(range: Range, attempt: Attempt): Promise<Answer> {
    const { hasRanges, version } = this.#first;
    const answer = await attempt
      .wait(this.#file.ask(hasRanges ? range : undefined, attempt.signal))
      .catch((error) => {
        throw codeOf(error) === "ENOENT" ? changed() : error;
      });
    if (answer.version !== version || (answer.size ?? this.size) !== this.size) throw changed();
    return answer;
  }
}
