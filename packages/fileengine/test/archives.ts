import { FileEngine, type FileSystem, mount } from "@qio/fileengine";
import { IODevice, IOError, OpenMode } from "@qio/iodevice";
import { onTestFinished } from "vitest";

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The long file of the fixtures. */
export const LINES = Array.from({ length: 120 }, (_, index) => `line ${index + 1} of the text\n`).join("");

/** What every fixture holds. */
export const FIXTURE_FILES = { "hello.txt": "Hello", empty: "", "deep/名前😀/lines.txt": LINES };

/** Mounts at `a:` until the test ends, and gives the engine for a path. */
export function mounted(fileSystem: FileSystem): (path: string) => FileEngine {
  onTestFinished(mount("a:", fileSystem).unregister);
  return (path) => FileEngine.create(`a:/${path}`);
}

export function contentsOf(engine: FileEngine): Buffer {
  engine.open(OpenMode.ReadOnly);
  const bytes = Buffer.alloc(engine.size);
  engine.read(bytes);
  engine.close();
  return bytes;
}

/** Every file by its path, as text. */
export function readTree(fileSystem: FileSystem, encoding: BufferEncoding = "utf8"): Record<string, string> {
  using _ = mount("tree:", fileSystem);
  const walk = (folder: string): [string, string][] =>
    [...FileEngine.create(folder).beginEntryList()].flatMap((name) => {
      const engine = FileEngine.create(name);
      if (engine.stat()?.type === "directory") return walk(name);
      return [[engine.path.slice(1), contentsOf(engine).toString(encoding)]];
    });
  return Object.fromEntries(walk("tree:/"));
}

/** What `action` gives, or the `IOError` that it throws. Any other error, or one from the runtime, fails the test. */
export function outcomeOf<T>(action: () => T): T | IOError {
  try {
    return action();
  } catch (error) {
    if (error instanceof IOError && error.code !== undefined) return error;
    throw error;
  }
}

/** The same numbers below `limit` on every run. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** For each position, copies with that byte altered: one bit flipped, cleared, set, and replaced at random. */
export function* alterations(bytes: Uint8Array): Generator<Uint8Array> {
  const random = seededRandom(bytes.length);
  for (const [index, byte] of bytes.entries()) {
    for (const value of new Set([byte ^ (1 << random(8)), 0, 0xff, random(256)])) {
      if (value !== byte) yield Uint8Array.from(bytes).fill(value, index, index + 1);
    }
  }
}

/** An open, unbuffered device that counts what is read. It holds `bytes`, with `gap` zeros put in at `gapStart`. */
export class CountingDevice extends IODevice {
  count = 0;
  readonly #parts: { start: number; bytes: Uint8Array }[];

  constructor(bytes: Uint8Array, gapStart = 0, gap = 0) {
    super();
    this.#parts = [
      { start: 0, bytes: bytes.subarray(0, gapStart) },
      { start: gapStart + gap, bytes: bytes.subarray(gapStart) },
    ];
    this.open(OpenMode.ReadOnly | OpenMode.Unbuffered);
  }

  protected override dataSize(): number {
    return this.#parts[1].start + this.#parts[1].bytes.length;
  }

  protected override readData(target: Uint8Array, position: number): number {
    const count = Math.max(0, Math.min(target.length, this.dataSize() - position));
    target.fill(0, 0, count);
    for (const { start, bytes } of this.#parts) {
      const part = bytes.subarray(Math.max(0, position - start), Math.max(0, position + count - start));
      if (part.length > 0) target.set(part, Math.max(0, start - position));
    }
    this.count += count;
    return count;
  }
}
