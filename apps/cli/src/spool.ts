import { File } from "@qio/file";
import type { IODevice } from "@qio/iodevice";
import { quietly } from "@qio/iodevice/support";
import { TemporaryFile } from "@qio/tempfile";

/** More than this goes to a temporary file. */
const MOST_IN_MEMORY = 1 << 23;

/** Gathers bytes that have to be read again: in memory, or once they are many in a temporary file. */
export class Spool {
  readonly #chunks: Uint8Array[] = [];
  #file: TemporaryFile | undefined;
  size = 0;

  write(bytes: Uint8Array): void {
    this.size += bytes.length;
    if (this.size <= MOST_IN_MEMORY) {
      this.#chunks.push(Buffer.from(bytes));
      return;
    }
    this.#file ??= namelessFile();
    for (const chunk of [...this.#chunks.splice(0), bytes]) this.#file.write(chunk);
  }

  /** All that was written. A device stays open until the spool is disposed of. */
  finish(): Uint8Array | IODevice {
    this.#file?.seek(0);
    return this.#file ?? Buffer.concat(this.#chunks.splice(0));
  }

  [Symbol.dispose](): void {
    this.#file?.[Symbol.dispose]();
  }
}

/** The work blocks, so nothing can clean up after Ctrl+C. A file that has lost its name goes with the process. */
function namelessFile(): TemporaryFile {
  const file = TemporaryFile.open();
  if (process.platform === "win32") return file;
  quietly(() => {
    File.remove(file.fileName);
    file.autoRemove = false;
  });
  return file;
}
