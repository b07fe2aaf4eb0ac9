import { constants } from "node:buffer";
import { getSystemErrorName } from "node:util";
import { type Koffi, loadKoffi } from "./koffi.ts";

const READ_AND_WRITE = 3;
const MAP_SHARED = 1;
const MAP_PRIVATE = 2;
const MAP_FIXED = 0x10;
const isLinux = process.platform === "linux" || process.platform === "android";
const MAP_ANONYMOUS = isLinux ? 0x20 : 0x1000;
/** Without it, Linux refuses a private mapping that is larger than its memory. */
const MAP_NORESERVE = isLinux ? 0x4000 : 0;

const is32Bit = /^(arm|ia32)$/.test(process.arch);
/** How much address space unmapped views may keep for good. Beyond it, `unmapFile` starts to reclaim theirs. */
const SPARE_ADDRESSES = is32Bit ? 2 ** 26 : 2 ** 36;
/** The least that a region counts against `SPARE_ADDRESSES`, because the system limits the number of regions too. */
const LEAST_COST = 2 ** 24;

interface Region {
  readonly address: bigint;
  readonly length: number;
}

interface Native {
  readonly koffi: Koffi;
  readonly pageSize: number;
  mmap(
    address: bigint,
    length: number,
    protection: number,
    flags: number,
    fd: number,
    offset: number,
  ): number | bigint;
  readonly reclaimer: FinalizationRegistry<Region>;
  spent: number;
}

const regions = new WeakMap<ArrayBufferLike, Region>();
let loaded: Native | undefined;

/**
 * Maps a range of a file. Unless `writesThrough`, the pages are private rather than read-only, because a
 * write to a read-only page would kill the process.
 */
export function mapFile(fd: number, offset: number, size: number, writesThrough: boolean): Uint8Array {
  loaded ??= load();
  const skip = offset % loaded.pageSize;
  const length = skip + size;
  // Node ends the process, rather than throw, over a buffer that is longer than it allows.
  if (length > constants.MAX_LENGTH) {
    throw failure(`a view holds at most ${constants.MAX_LENGTH} bytes. Map the file in parts`, "ENOMEM");
  }
  const flags = writesThrough ? MAP_SHARED : MAP_PRIVATE | MAP_NORESERVE;
  const address = mapPages(loaded, 0n, length, flags, fd, offset - skip);
  const buffer = loaded.koffi.view(address + BigInt(skip), size);
  regions.set(buffer, { address, length });
  return new Uint8Array(buffer);
}

/**
 * Ends a mapping. After a real `munmap`, touching the old view would kill the process, so pages of zeros are mapped in
 * the file's place. Those use address space but no memory. Once `SPARE_ADDRESSES` is used up, each view is also
 * detached, and its addresses are freed when it is garbage collected.
 */
export function unmapFile({ buffer }: Uint8Array): void {
  const region = regions.get(buffer);
  if (!loaded || !region) return;
  regions.delete(buffer);
  const flags = MAP_PRIVATE | MAP_FIXED | MAP_ANONYMOUS | MAP_NORESERVE;
  mapPages(loaded, region.address, region.length, flags, -1, 0);
  loaded.spent += Math.max(region.length, LEAST_COST);
  // The addresses are freed only once the buffer is collected, since a write in progress may still be reading from it.
  if (loaded.spent > SPARE_ADDRESSES && detach(buffer as ArrayBuffer))
    loaded.reclaimer.register(buffer, region);
}

/**
 * Empties a buffer and all its views, so that its memory can pass to no other buffer, and says whether it did.
 * In Node 20, only a byte stream detaches memory that JavaScript does not own.
 */
function detach(buffer: ArrayBuffer): boolean {
  try {
    new ReadableStream({ type: "bytes", start: (stream) => stream.enqueue(new Uint8Array(buffer)) });
    return buffer.byteLength === 0;
  } catch {
    // Either the buffer cannot be detached, or its memory has passed to a new buffer that we cannot reach.
    return false;
  }
}

function mapPages(
  native: Native,
  at: bigint,
  length: number,
  flags: number,
  fd: number,
  offset: number,
): bigint {
  const address = BigInt(native.mmap(at, length, READ_AND_WRITE, flags, fd, offset));
  if (address !== -1n) return BigInt.asUintN(64, address);
  const code = getSystemErrorName(-native.koffi.errno());
  throw failure(`mmap failed with ${code}`, code);
}

function load(): Native {
  const koffi = requireKoffi();
  const libc = koffi.load(null);
  const munmap = libc.func("int munmap(intptr_t, size_t)") as (address: bigint, length: number) => number;
  // glibc's `mmap` takes a 32-bit offset on 32-bit machines.
  const mmap = isLinux && is32Bit ? "mmap64" : "mmap";
  return {
    koffi,
    pageSize: (libc.func("int getpagesize()") as () => number)(),
    mmap: libc.func(`intptr_t ${mmap}(intptr_t, size_t, int, int, int, int64_t)`) as Native["mmap"],
    reclaimer: new FinalizationRegistry(({ address, length }) => munmap(address, length)),
    spent: 0,
  };
}

function requireKoffi(): Koffi {
  try {
    return loadKoffi();
  } catch (cause) {
    throw failure(
      "mapping needs the optional package koffi, which did not load. Try: npm install koffi",
      "ENOTSUP",
      cause,
    );
  }
}

function failure(message: string, code: string, cause?: unknown): Error {
  return Object.assign(new Error(message, { cause }), { code });
}
