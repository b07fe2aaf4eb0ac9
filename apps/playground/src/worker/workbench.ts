import { LayoutError } from "@qio/datastream/layout";
import { FileInfo } from "@qio/file";
import { recognise } from "@qio/formats";
import type {
  Edit,
  Entry,
  Mistake,
  Move,
  Notice,
  Opened,
  Preview,
  Problem,
  Reading,
  Revision,
  Row,
  Source,
  Tone,
  View,
  Volume,
} from "../protocol.ts";
import { messageOf } from "../text.ts";
import { type Decoding, decodeAs, guessReading } from "./decoding.ts";
import { Disk, MEMORY } from "./disk.ts";
import { addressOf, addressOfFailure } from "./node.ts";
import { Outline, type Place } from "./outline.ts";
import { parsePasted } from "./paste.ts";
import { saveInSteps } from "./slow-save.ts";
import { tonesOf } from "./tones.ts";

const MAX_UNDO_STEPS = 20;
const SAVE_PAUSE = 700;

const defaultReading: Reading = {
  kind: "layout",
  layout: "",
  version: 20,
  byteOrder: "big",
  precision: "double",
  isGuess: false,
};

/** All that the page can ask of its worker: the files, and the one that is open with its tree. */
export class Workbench {
  readonly #notify: (notice: Notice) => void;
  readonly #disk = new Disk();
  /** How each file was last read. */
  readonly #readings = new Map<string, Reading>();
  #path = "";
  #bytes: Uint8Array = new Uint8Array();
  /** The bytes before each edit. The first are always those that were opened. */
  #history: Uint8Array[] = [];
  /** The last reading that had no mistake, which is that of the tree. */
  #reading = defaultReading;
  #decoding: Decoding | undefined;
  #outline: Outline | undefined;
  /** Where the user last was. It outlasts the layouts that do not have it, as there are many while typing. */
  #place: Place | undefined;
  #problem: Problem | undefined;
  #mountedAt: string | undefined;

  constructor(notify: (notice: Notice) => void) {
    this.#notify = notify;
  }

  /** Keeps a file in memory, and gives its path. */
  add({ name, bytes, reading }: Source): string {
    const path = this.#disk.add(name, bytes);
    if (reading) this.#readings.set(path, { ...defaultReading, ...reading });
    return path;
  }

  addPasted(text: string): string {
    return this.add(parsePasted(text));
  }

  /** Reads a file, and works out how to decode it. `decode` then does so. */
  open(path: string): Opened {
    const bytes = this.#disk.read(path);
    const kind = recognise(bytes);
    const reading = this.#readings.get(path) ?? (kind ? { ...defaultReading, kind } : guessReading(bytes));
    [this.#path, this.#bytes, this.#history, this.#reading] = [path, bytes, [], reading];
    this.#place = undefined;
    this.#clear();
    return { name: this.#name, path, bytes, reading };
  }

  guess(precision: Reading["precision"]): Reading {
    return guessReading(this.#bytes, precision);
  }

  /** A mistake in the layout leaves the tree as it was. */
  decode(reading: Reading): View | Mistake {
    this.#readings.set(this.#path, reading);
    try {
      this.#decode(reading);
      this.#outline?.expandSome();
    } catch (error) {
      if (error instanceof LayoutError)
        return { message: error.message, line: error.line, column: error.column };
      this.#clear();
      this.#problem = { message: messageOf(error) };
    }
    this.#reading = reading;
    return this.#view;
  }

  rows(first: number, count: number): Row[] {
    return this.#outline?.rows(first, count) ?? [];
  }

  tones(start: number, end: number): Tone[] {
    return this.#outline ? tonesOf(this.#outline.root, start, end) : [];
  }

  selectRow(row: number, shouldToggle = false): View {
    this.#outline?.selectRow(row);
    if (shouldToggle) this.#outline?.toggle();
    return this.#visit();
  }

  selectByte(offset: number): View {
    this.#outline?.select(addressOf(this.#outline.root, offset));
    return this.#visit();
  }

  move(step: Move): View {
    if (typeof step === "number") this.#outline?.move(step);
    else this.#outline?.[step]();
    return this.#visit();
  }

  /** Changes the selected value, by one of its forms. If that throws, nothing has changed. */
  edit({ path, form, text }: Edit): Revision {
    // On a large file, a form can outlast the selection that it was made for.
    const node = this.#outline?.selection?.path === path ? this.#outline.selectedNode : undefined;
    const editors = node?.editors ?? `Cannot edit ${path}: it is no longer selected`;
    if (typeof editors === "string") throw new TypeError(editors);
    const bytes = editors[form].apply(text);
    const offset = this.#decoding?.findLoss() ?? -1;
    this.#history.push(this.#bytes);
    if (this.#history.length > MAX_UNDO_STEPS) this.#history.splice(1, 1);
    const revision = this.#revise(bytes);
    if (offset < 0) return revision;
    const message = `Other bytes changed too: what the layout read at offset ${offset} is written back differently. Undo and check its type, unless it is a compressed block.`;
    this.#problem = { message };
    return { ...revision, view: this.#view };
  }

  undo(): Revision {
    return this.#revise(this.#history.pop() ?? this.#bytes);
  }

  /** The bytes as they are. Only an edit ever encodes anything. */
  bytes(): File {
    return new File([this.#bytes.slice()], this.#name, { type: "application/octet-stream" });
  }

  json(): File {
    if (!this.#decoding?.root.isComplete)
      throw new TypeError("Cannot make JSON: the data was not read in full");
    const text = JSON.stringify(this.#decoding.toJson(), null, 2);
    return new File([text, "\n"], `${this.#name}.json`, { type: "application/json" });
  }

  volumes(): Volume[] {
    return this.#disk.volumes;
  }

  list(folder: string): Entry[] {
    return this.#disk.list(folder);
  }

  preview(path: string): Preview | undefined {
    return this.#disk.preview(path);
  }

  setDiskFull(isFull: boolean): void {
    this.#disk.isFull = isFull;
  }

  /** Saves the open file, or if it is from an archive a copy in memory. Gives the path, unless it failed. */
  async save(): Promise<string | undefined> {
    const [origin, reading] = [this.#path, this.#readings.get(this.#path) ?? this.#reading];
    const path = origin.startsWith(MEMORY) ? origin : this.#disk.freePath(this.#name);
    let isSaved = true;
    for (const step of saveInSteps(this.#disk, path, this.#bytes)) {
      this.#notify({ step });
      isSaved &&= step.outcome !== "failed";
      if (step.outcome !== "done") await new Promise((resolve) => setTimeout(resolve, SAVE_PAUSE));
    }
    if (!isSaved) return undefined;
    this.#readings.set(path, reading);
    if (this.#path === origin) this.#path = path;
    return path;
  }

  [Symbol.dispose](): void {
    this.#disk[Symbol.dispose]();
  }

  get #name(): string {
    return new FileInfo(this.#path).fileName;
  }

  get #view(): View {
    return {
      rowCount: this.#outline?.rowCount ?? 0,
      selection: this.#outline?.selection,
      problem: this.#problem,
      isComplete: this.#outline?.root.isComplete ?? false,
      mountedAt: this.#mountedAt,
    };
  }

  #visit(): View {
    this.#place = this.#outline?.place;
    return this.#view;
  }

  #clear(): void {
    this.#decoding = this.#outline = this.#problem = this.#mountedAt = undefined;
  }

  #decode({ kind, ...rest }: Reading): void {
    const bytes = this.#bytes;
    if (kind === "rcc" || kind === "zip") {
      this.#clear();
      this.#mountedAt = this.#disk.mountArchive(this.#path, kind, bytes);
      return;
    }
    const onProgress = (offset: number): void => this.#notify({ progress: offset / (bytes.length || 1) });
    const decoding = decodeAs(bytes, { kind, ...rest }, onProgress);
    this.#clear();
    const outline = new Outline(decoding.root, this.#place);
    if (!decoding.root.isComplete) outline.select(addressOfFailure(decoding.root));
    this.#decoding = decoding;
    this.#outline = outline;
    this.#problem = decoding.problem;
  }

  #revise(bytes: Uint8Array): Revision {
    this.#bytes = bytes;
    this.#place = this.#outline?.place;
    this.#decode(this.#reading);
    return { bytes, editCount: this.#history.length, view: this.#view };
  }
}
