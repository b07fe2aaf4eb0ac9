import { File } from "@qio/file";
import { type IODevice, OpenMode } from "@qio/iodevice";
import { SaveFile, saveFile } from "@qio/savefile";
import { UsageError } from "./failure.ts";
import type { Host } from "./host.ts";
import type { OutputFlags } from "./options.ts";
import { asText, printable } from "./printable.ts";
import { Progress } from "./progress.ts";
import { MOST_HELD, Source } from "./source.ts";
import { Spool } from "./spool.ts";

/** Takes the next chunk of a result. */
export type Write = (chunk: Uint8Array) => void;

const CHUNK = 1 << 18;
/** How much of a result is kept from standard output until it is known whether the rest can be made. */
const MOST_HELD_BACK = 1 << 22;

/** What a message calls the input at `path`. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : JSON.stringify(path);
}

/** All that a command reads and writes goes through here, where `-` and terminals are handled once. */
export class Session {
  readonly progress: Progress;
  readonly #host: Host;
  readonly #kept: Disposable[] = [];
  #hasReadInput = false;

  constructor(host: Host) {
    this.#host = host;
    this.progress = new Progress(host.errors);
  }

  /** The width of the terminal that results are printed on, if they are. */
  columnsFor({ output = "-" }: OutputFlags): number | undefined {
    return output === "-" ? this.#host.output.columns : undefined;
  }

  read(path: string): Uint8Array {
    using device = this.#openDevice(path);
    const bytes = device.readAll();
    this.progress.expect(bytes.length);
    return bytes;
  }

  /** Opens an input of any size until the run ends. One that cannot seek, such as a pipe, is copied first. */
  open(path: string): Source {
    const device = this.keep(this.#openDevice(path));
    const staysInFile = !device.isSequential && device.pos === 0 && device.size > MOST_HELD;
    const data = staysInFile ? device : this.#spool((write) => copy(device, write)).data;
    const source = new Source(nameOf(path), data);
    this.progress.expect(source.size);
    return source;
  }

  /**
   * Like `write`, for a result that `produce` gives in chunks, which are only good during each call. With `-o` it is
   * all or nothing. Standard output gets nothing from a run that fails within the first few megabytes.
   */
  stream({ output = "-", directWrite }: OutputFlags, produce: (write: Write) => void): void {
    if (output === "-") {
      this.#printChunks(produce);
      return;
    }
    // A direct write cannot be undone, and may be to the very file that is being read, so it waits for all the result.
    const result = directWrite ? this.#spool(produce) : undefined;
    using file = SaveFile.open(output, { directWriteFallback: directWrite });
    const write: Write = (chunk) => void file.write(chunk);
    if (result) copy(result.device(), write);
    else produce(write);
    this.progress.show("Saving");
    file.commit();
  }

  /** Gives the result. A command calls it once, when nothing else can fail. */
  write(data: Uint8Array | string, { output = "-", directWrite }: OutputFlags = {}): void {
    if (output === "-") {
      this.#print(data);
      return;
    }
    this.progress.show("Saving");
    using file = SaveFile.open(output, { directWriteFallback: directWrite });
    file.write(data);
    file.commit();
  }

  /** Like `write`, for bytes that come in chunks and are not for a terminal. Only `-o` is all or nothing. */
  async writeChunks(
    chunks: AsyncIterable<Uint8Array>,
    { output = "-", directWrite }: OutputFlags,
  ): Promise<void> {
    if (output !== "-") return saveFile(output, chunks, { directWriteFallback: directWrite });
    for await (const chunk of chunks) this.#host.output.write(chunk);
  }

  /** Disposes of `resource` when the run ends. */
  keep<T extends Disposable>(resource: T): T {
    this.#kept.unshift(resource);
    return resource;
  }

  [Symbol.dispose](): void {
    for (const resource of this.#kept.splice(0)) resource[Symbol.dispose]();
  }

  /** Puts a message on standard error. */
  tell(message: string): void {
    this.complain(`qio: ${message}\n`);
  }

  /** Puts `text` on standard error as it is, but for its controls: that often ends on a terminal even if piped. */
  complain(text: string): void {
    this.progress.clear();
    this.#host.errors.write(printable(text));
  }

  #spool(produce: (write: Write) => void): Source {
    const spool = this.keep(new Spool());
    produce((chunk) => {
      spool.write(chunk);
      this.progress.expect(spool.size);
      this.progress.show(`Gathering ${Math.floor(spool.size / 2 ** 20)} MiB`);
    });
    return new Source("a temporary file", spool.finish());
  }

  #printChunks(produce: (write: Write) => void): void {
    const { output } = this.#host;
    const held: Uint8Array[] = [];
    let size = 0;
    produce((chunk) => {
      size += chunk.length;
      held.push(Buffer.from(chunk));
      if (size <= MOST_HELD_BACK) return;
      // On one terminal, the progress would be drawn over the result.
      if (output.columns !== undefined) this.progress.end();
      for (const each of held.splice(0)) {
        if (output.columns === undefined) output.write(each);
        else this.#print(each);
      }
    });
    if (held.length > 0) this.#print(Buffer.concat(held));
  }

  #openDevice(path: string): IODevice {
    if (path !== "-") return File.open(path, OpenMode.ReadOnly);
    if (this.#hasReadInput)
      throw new UsageError("Cannot read standard input twice: give - for one file only");
    this.#hasReadInput = true;
    return this.#host.openInput();
  }

  #print(data: Uint8Array | string): void {
    const { output } = this.#host;
    this.progress.clear();
    if (output.columns === undefined) {
      output.write(data);
      return;
    }
    const text = typeof data === "string" ? data : asText(data);
    if (text === undefined) {
      throw new UsageError("Cannot write binary data to a terminal: save it with -o FILE, or pipe it");
    }
    output.write(printable(text));
  }
}

function copy(device: IODevice, write: Write): void {
  for (let chunk = device.read(CHUNK); chunk.length > 0; chunk = device.read(CHUNK)) write(chunk);
}
