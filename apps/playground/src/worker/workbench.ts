import { FileInfo } from "@qio/file";
import { formats } from "@qio/formats";
import type * as protocol from "../protocol.ts";
import type { Address, Findings, Range, Reading, Revision, View } from "../protocol.ts";
import { Contents } from "./files/contents.ts";
import { Disk, MEMORY } from "./files/disk.ts";
import { parsePasted } from "./files/paste.ts";
import { saveInSteps } from "./files/slow-save.ts";
import { OpenFile } from "./open-file.ts";
import { defaultReading, firstReading, guessReading } from "./readings.ts";
import { type Steps, Tasks } from "./tasks.ts";
import { addField } from "./tools/add-field.ts";
import { compare } from "./tools/compare.ts";
import { FindingList } from "./tools/findings.ts";
import { likelyTypes } from "./tools/likely-types.ts";
import { plot } from "./tools/plot.ts";
import { search } from "./tools/search.ts";
import { tablePart } from "./tools/table.ts";
import { typeNames } from "./tools/type-names.ts";
import { addressOf, nodeAt, within } from "./tree/node.ts";
import { tonesOf } from "./tree/tones.ts";

const SAVE_PAUSE = 700;

/** All that the page can ask of its worker: the files, and the one that is open with its tree. */
export class Workbench {
  readonly #notify: (notice: protocol.Notice) => void;
  readonly #disk = new Disk();
  readonly #tasks = new Tasks((task, progress) => this.#notify({ task, progress }));
  /** How each file was last read. */
  readonly #readings = new Map<string, Reading>();
  #file = this.#fileOf("", Contents.of(new Uint8Array()), defaultReading);

  constructor(notify: (notice: protocol.Notice) => void) {
    this.#notify = notify;
  }

  /** What the page offers by name. It asks for these, so that it needs no codec of its own. */
  vocabulary(): { kinds: protocol.Kind[]; types: string[] } {
    return {
      kinds: formats.map(({ name, title, about, kind }) => ({
        name,
        title,
        about,
        isStream: kind === "stream",
      })),
      types: typeNames(),
    };
  }

  /** Keeps a file, and gives its path. */
  add({ name, bytes, reading }: protocol.Source): string {
    const path = this.#disk.add(name, bytes);
    if (reading) this.#readings.set(path, { ...defaultReading, ...reading });
    return path;
  }

  remove(path: string): void {
    this.#disk.remove(path);
    this.#readings.delete(path);
  }

  parsePasted(text: string): protocol.Source {
    return parsePasted(text);
  }

  /**
   * Opens a file, and works out how to decode it unless `given` says. `decode` then does so. `blob` stands in for its
   * bytes, which brings the edits along to a new worker.
   */
  open(path: string, given?: Partial<Reading>, blob?: Blob): protocol.Opened {
    const contents = blob ? Contents.ofBlob(blob) : this.#disk.open(path);
    const reading = given
      ? { ...defaultReading, ...given }
      : (this.#readings.get(path) ?? firstReading(contents, path.replace(/ \(\d+\)/, "")));
    this.#tasks.cancelAll();
    this.#file = this.#fileOf(path, contents, reading);
    return { name: this.#name, path, blob: contents.blob, reading };
  }

  guess(precision: Reading["precision"]): Reading {
    return guessReading(this.#file.contents, precision);
  }

  decode(reading: Reading): View | protocol.Mistake {
    this.#readings.set(this.#file.path, reading);
    return this.#file.decode(reading);
  }

  /** Reads the rest of a large file, and gives whether it got to the end. */
  scan(): Promise<boolean> {
    return this.#tasks.run("scan", this.#file.rest());
  }

  view(): View {
    return this.#file.view;
  }

  /** Stops the tasks, each of which then gives what it has so far. */
  cancel(): void {
    this.#tasks.cancelAll();
  }

  stop(task: "search" | "compare" | "plot"): void {
    this.#tasks.cancel(task);
  }

  rows(first: number, count: number): protocol.Row[] {
    return this.#file.outline?.rows(first, count) ?? [];
  }

  read(start?: number, end?: number): Uint8Array {
    return this.#file.contents.read(start, end).slice();
  }

  stretch(start: number, end: number): protocol.Stretch {
    const { outline } = this.#file;
    return { start, bytes: this.read(start, end), tones: outline ? tonesOf(outline.root, start, end) : [] };
  }

  select(address: Address): View {
    return this.#file.visit((outline) => outline.select(within(outline.root, address)));
  }

  selectRow(row: number, shouldToggle = false): View {
    return this.#file.visit((outline) => {
      outline.selectRow(row);
      if (shouldToggle) outline.toggle();
    });
  }

  selectByte(offset: number): View {
    return this.#file.visit((outline) => outline.select(addressOf(outline.root, offset)));
  }

  move(step: protocol.Move): View {
    return this.#file.visit((outline) => (typeof step === "number" ? outline.move(step) : outline[step]()));
  }

  edit(edit: protocol.Edit): Revision {
    return this.#file.edit(edit);
  }

  arrange(action: protocol.Arrangement, key = ""): Revision {
    return this.#file.arrange(action, key);
  }

  undo(): Revision {
    return this.#file.undo();
  }

  async search(query: string): Promise<Findings> {
    const { outline, contents } = this.#file;
    const list = new FindingList();
    if (query === "") return list.result(true);
    return list.result(await this.#run("search", () => search(outline?.root, contents, query, list)));
  }

  /** Compares the open file with another, which is read in the same way. */
  async compare(path: string): Promise<Findings> {
    const list = new FindingList();
    const contents = this.#disk.open(path);
    const mine = { root: this.#file.root, contents: this.#file.contents };
    const other = this.#file.decodeOther(contents);
    const isDone = await this.#run(
      "compare",
      () => compare(mine, { root: other.root, contents }, list),
      other.rest(),
    );
    return list.result(
      isDone,
      other.root.isComplete ? undefined : `In the other file: ${other.problem?.message}`,
    );
  }

  table(address: Address, first: number, count: number): protocol.TablePart {
    const { root } = this.#file;
    return tablePart(nodeAt(root, within(root, address)), first, count);
  }

  async plot({ address, column }: protocol.List): Promise<protocol.Plot> {
    const { root } = this.#file;
    const result: protocol.Plot = { count: 0, columns: [], column, points: [] };
    await this.#run("plot", () => plot(nodeAt(root, within(root, address)), result));
    return result;
  }

  likelyTypes(range: Range): protocol.LikelyType[] {
    return likelyTypes(this.#file.contents, range, this.#file.reading);
  }

  addField(field: protocol.LikelyType): protocol.AddedField {
    const { reading, outline, contents } = this.#file;
    for (const progress of this.#file.rest()) if (progress * contents.size > field.end) break;
    return addField(reading.layout, outline?.root, contents.size, field);
  }

  /** The bytes as they are. Only an edit ever encodes anything. */
  bytes(): File {
    return new File([this.#file.contents.blob], this.#name, { type: "application/octet-stream" });
  }

  json(): File {
    const text = JSON.stringify(this.#file.toJson(), null, 2);
    return new File([text, "\n"], `${this.#name}.json`, { type: "application/json" });
  }

  volumes(): protocol.Volume[] {
    return this.#disk.volumes;
  }

  list(folder: string): protocol.Entry[] {
    return this.#disk.list(folder);
  }

  preview(path: string): protocol.Preview | undefined {
    return this.#disk.preview(path);
  }

  setDiskFull(isFull: boolean): void {
    this.#disk.isFull = isFull;
  }

  /**
   * Notes that a file was saved as `blob`, after `editCount` edits, and gives its path. One from an archive becomes a
   * copy in memory. The open file is read from `blob` from now on, since a blob of the old file is no longer readable.
   */
  saved(origin: string, blob: Blob, editCount: number): string {
    const [file, name] = [this.#file, new FileInfo(origin).fileName];
    const isCopy = !origin.startsWith(MEMORY);
    const path = isCopy ? this.add({ name, bytes: blob, reading: this.#readings.get(origin) }) : origin;
    this.#disk.replace(path, blob);
    if (file.path !== origin) return path;
    file.path = path;
    if (file.editCount === editCount) file.contents.blob = blob;
    return path;
  }

  /** Saves the open file to memory, in steps that can be watched. Gives the path, unless it failed. */
  async saveSlowly(): Promise<string | undefined> {
    const file = this.#file;
    const path = file.path.startsWith(MEMORY) ? file.path : this.#disk.freePath(this.#name);
    const reading = this.#readings.get(file.path) ?? file.reading;
    let isSaved = true;
    for (const step of saveInSteps(this.#disk, path, file.contents.read())) {
      this.#notify({ step });
      isSaved &&= step.outcome !== "failed";
      if (step.outcome !== "done") await new Promise((resolve) => setTimeout(resolve, SAVE_PAUSE));
    }
    if (!isSaved) return undefined;
    this.#readings.set(path, reading);
    file.path = path;
    return path;
  }

  [Symbol.dispose](): void {
    this.#disk[Symbol.dispose]();
  }

  get #name(): string {
    return new FileInfo(this.#file.path).fileName;
  }

  /** Runs a task that needs all of the tree, and gives whether it ran to its end. */
  async #run(task: string, steps: () => Steps, ...others: Steps[]): Promise<boolean> {
    for (const rest of [this.#file.rest(), ...others]) if (!(await this.#tasks.run(task, rest))) return false;
    return this.#tasks.run(task, steps());
  }

  #fileOf(path: string, contents: Contents, reading: Reading): OpenFile {
    return new OpenFile(path, contents, reading, {
      onProgress: (progress) => this.#notify({ task: "decode", progress }),
      // What the tasks would find in the old tree is of no use.
      onReplace: () => this.#tasks.cancelAll(),
      mount: (kind) => this.#disk.mountArchive(path, kind, contents.read()),
    });
  }
}
