import { constants, fstatSync, readFileSync, readSync, type Stats, write, writeSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { OpenMode } from "@qio/iodevice";
import { codeOf, sleep } from "@qio/iodevice/support";
import { FileOffset } from "./file-offset.ts";

/** Node takes no more than 2 GiB in one call. */
const MAX_TRANSFER = 2 ** 30;
const LONGEST_PAUSE_MS = 16;

/** The flags of `open(2)` for a mode whose implied flags are set. */
export function openFlags(mode: OpenMode): number {
  if (!(mode & OpenMode.WriteOnly)) return constants.O_RDONLY;
  return (
    (mode & OpenMode.ReadOnly ? constants.O_RDWR : constants.O_WRONLY) |
    (mode & OpenMode.ExistingOnly ? 0 : constants.O_CREAT) |
    (mode & OpenMode.NewOnly ? constants.O_EXCL : 0) |
    (mode & OpenMode.Truncate ? constants.O_TRUNC : 0) |
    (mode & OpenMode.Append ? constants.O_APPEND : 0)
  );
}

/** Whether a file is sequential, as a pipe, a socket or a terminal is. */
export function flows(stats: Stats): boolean {
  return !stats.isFile() && !stats.isBlockDevice();
}

/**
 * How a descriptor is used, which decides whether a transfer gives the system a position or uses the descriptor's own
 * offset. The offset is only ever used when it is already at the right place.
 *
 * A borrowed descriptor uses it for reads and writes, so as to take turns with its other users, such as `console.log`
 * or the shell's next command. A write-only one uses it for writes, because without koffi nothing else could move the
 * offset for someone who asks for `handle`. A readable one always gives a position.
 */
type Use = "borrowed" | "write-only" | "readable";

/** An open descriptor. Its reads and writes wait, even if the descriptor is set not to. */
export class Descriptor {
  readonly fd: number;
  /** The descriptor's own offset. A sequential file has none. */
  readonly offset: FileOffset | undefined;
  readonly #use: Use;

  constructor(fd: number, start: number | undefined, use: Use) {
    this.fd = fd;
    this.offset = start === undefined ? undefined : new FileOffset(fd, start);
    this.#use = use;
  }

  /**
   * Takes over a descriptor at its present offset. Node has no `lseek`, so that offset is known only on Linux, from
   * /proc.
   */
  static borrow(fd: number): Descriptor {
    return new Descriptor(fd, flows(fstatSync(fd)) ? undefined : offsetOf(fd), "borrowed");
  }

  read(target: Uint8Array, position: number): number {
    const length = Math.min(target.length, MAX_TRANSFER);
    let at = this.#explicit(position, this.#use === "borrowed");
    for (let attempt = 0; ; attempt++) {
      try {
        return this.#moved(at, readSync(this.fd, target, 0, length, at));
      } catch (error) {
        // Windows reports the end of a pipe as an error. Some kernel files look regular but have no position.
        if (codeOf(error) === "EOF") return 0;
        if (codeOf(error) === "ESPIPE" && at !== null) at = null;
        else sleep(pauseAfter(error, attempt));
      }
    }
  }

  write(source: Uint8Array, position: number): number {
    const at = this.#writePosition(position);
    for (let attempt = 0; ; attempt++) {
      try {
        return this.#moved(at, writeSync(this.fd, source, 0, Math.min(source.length, MAX_TRANSFER), at));
      } catch (error) {
        sleep(pauseAfter(error, attempt));
      }
    }
  }

  async writeAsync(source: Uint8Array, position: number): Promise<number> {
    const at = this.#writePosition(position);
    for (let attempt = 0; ; attempt++) {
      try {
        const result = await promisify(write)(this.fd, source, 0, Math.min(source.length, MAX_TRANSFER), at);
        return this.#moved(at, result.bytesWritten);
      } catch (error) {
        await delay(pauseAfter(error, attempt));
      }
    }
  }

  /** Once the descriptor is shared, a write goes after whatever its other users have written. */
  #writePosition(position: number): number | null {
    const isShared = this.offset?.isShared ?? false;
    if (isShared) this.offset?.share(position);
    return this.#explicit(position, isShared || this.#use !== "readable");
  }

  #explicit(position: number, prefersOffset: boolean): number | null {
    return !this.offset || (prefersOffset && position === this.offset.value) ? null : position;
  }

  #moved(at: number | null, count: number): number {
    if (at === null && this.offset?.value !== undefined) this.offset.value += count;
    return count;
  }
}

/** How many milliseconds to wait after `EAGAIN`, as Node has no `poll`. Any other error is thrown. */
function pauseAfter(error: unknown, attempt: number): number {
  if (codeOf(error) !== "EAGAIN") throw error;
  return Math.min(LONGEST_PAUSE_MS, 0.05 * 2 ** attempt);
}

function offsetOf(fd: number): number | undefined {
  try {
    const digits = /^pos:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${fd}`, "latin1"))?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}
