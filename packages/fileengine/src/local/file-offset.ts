import { readSync } from "node:fs";
import { loadKoffi } from "./koffi.ts";

const FROM_START = 0;
const FROM_HERE = 1;

/** The system's `lseek`. It gives the new offset, or -1. */
type Seek = (fd: number, distance: number, origin: number) => number;
let native: Seek | null | undefined;

/**
 * The offset that the system keeps for an open file. qio reads and writes at positions of its own, so the offset
 * matters only once the descriptor is shared, as with `fs.writeSync` or a child process. Node has no call that
 * moves it, so that takes koffi. Without koffi it can only be moved forward, by reading or writing.
 */
export class FileOffset {
  /** Where qio last left the offset, if that is known. Others may have moved it on since. */
  value: number | undefined;
  readonly #fd: number;
  #isShared = false;
  /** Whether a seek has been asked for and not yet made. */
  #isStale = false;

  constructor(fd: number, value: number) {
    this.#fd = fd;
    this.value = value;
  }

  /** Whether anyone else has been given the descriptor. */
  get isShared(): boolean {
    return this.#isShared;
  }

  /** Readies the descriptor for use at `position`. If qio has not moved since last time, it stays where others left it. */
  share(position: number): void {
    if (position !== this.value || this.#isStale) this.#move(position);
    this.#isShared = true;
  }

  /**
   * Moves a shared descriptor after a seek. If someone else has moved the offset, they may still be writing, so the
   * move is put off until qio next uses the descriptor.
   */
  follow(position: number): void {
    if (!this.#isShared) return;
    this.#isStale = true;
    if (systemSeek()?.(this.#fd, 0, FROM_HERE) === this.value) this.#move(position);
  }

  #move(position: number): void {
    const seek = systemSeek();
    const isMoved = seek ? seek(this.#fd, position, FROM_START) === position : this.#readUpTo(position);
    this.value = isMoved ? position : undefined;
    this.#isStale = false;
  }

  #readUpTo(position: number): boolean {
    if (this.value === undefined || this.value > position || this.#isStale) return false;
    let left = position - this.value;
    const chunk = new Uint8Array(Math.min(left, 2 ** 20));
    try {
      for (let count = 1; left > 0 && count > 0; left -= count) {
        count = readSync(this.#fd, chunk, 0, Math.min(left, chunk.length), null);
      }
    } catch {
      // It is open for writing only.
    }
    return left === 0;
  }
}

function systemSeek(): Seek | null {
  try {
    if (native === undefined) native = process.platform === "win32" ? windowsSeek() : posixSeek();
  } catch {
    native = null;
  }
  return native;
}

function posixSeek(): Seek {
  // glibc's `lseek` takes a 32-bit offset on 32-bit machines.
  const name = /^(arm|ia32)$/.test(process.arch) ? "lseek64" : "lseek";
  return loadKoffi().load(null).func(`int64_t ${name}(int, int64_t, int)`) as Seek;
}

function windowsSeek(): Seek {
  type Call = (...args: unknown[]) => number;
  const koffi = loadKoffi();
  const handleOf = koffi.load(process.execPath).func("intptr_t uv_get_osfhandle(int)") as Call;
  const prototype = "int __stdcall SetFilePointerEx(intptr_t, int64_t, void *, uint32_t)";
  const setPointer = koffi.load("kernel32.dll").func(prototype) as Call;
  const result = new BigInt64Array(1);
  return (fd, distance, origin) =>
    setPointer(handleOf(fd), distance, result, origin) ? Number(result[0]) : -1;
}
