import { File } from "@qio/file";
import { OpenMode } from "@qio/iodevice";
import { SaveFile, saveFile } from "@qio/savefile";
import { UsageError } from "./failure.ts";
import type { Host } from "./host.ts";
import type { OutputFlags } from "./options.ts";
import { asText, printable } from "./printable.ts";
import { Progress } from "./progress.ts";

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
    const bytes = path === "-" ? this.#readInput() : readFile(path);
    this.progress.expect(bytes.length);
    return bytes;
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

  #readInput(): Uint8Array {
    if (this.#hasReadInput)
      throw new UsageError("Cannot read standard input twice: give - for one file only");
    this.#hasReadInput = true;
    return this.#host.readInput();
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

function readFile(path: string): Uint8Array {
  using file = File.open(path, OpenMode.ReadOnly);
  return file.readAll();
}
