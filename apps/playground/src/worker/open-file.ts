import { LayoutError } from "@qio/datastream/layout";
import { formatNamed } from "@qio/formats";
import type { Address, Arrangement, Edit, Mistake, Problem, Reading, Revision, View } from "../protocol.ts";
import { messageOf } from "../text.ts";
import { arrange, offersAt } from "./editing/arrange.ts";
import type { Change, Contents } from "./files/contents.ts";
import { decodeLarge } from "./large/decode-large.ts";
import type { Past } from "./large/large-node.ts";
import type { Steps } from "./tasks.ts";
import { listsAround } from "./tools/lists.ts";
import { type Decoder, type Decoding, decoderOf, decodeSettings, decodeStream } from "./tree/decoding.ts";
import { addressOfFailure, type Node, within } from "./tree/node.ts";
import { Outline, type Place } from "./tree/outline.ts";

/** A larger stream is read through a view. */
const MAX_EAGER_BYTES = 1_000_000;
/** So many bytes after the place of interest are enough to fill the screen. */
const LOOK_AHEAD = 100_000;

/** What an open file needs from the workbench. */
export interface Surroundings {
  onProgress(progress: number): void;
  /** Says that the tree is about to be replaced. */
  onReplace(): void;
  /** Mounts the file as an archive, and gives the root of its volume. */
  mount(kind: "rcc" | "zip"): string;
}

/** A file with its tree, and the edits that were made to it. */
export class OpenFile {
  path: string;
  contents: Contents;
  /** The last reading that had no mistake, which is that of the tree. */
  reading: Reading;
  outline: Outline | undefined;
  readonly #surroundings: Surroundings;
  /** For each edit, the change that takes it back. */
  readonly #history: Change[] = [];
  #decoder: Decoder | undefined;
  #decoding: Decoding | undefined;
  /** Where the user last was. It outlasts the layouts that do not have it, as there are many while typing. */
  #place: Place | undefined;
  /** A problem that decoding itself does not report. */
  #problem: Problem | undefined;
  #mountedAt: string | undefined;

  constructor(path: string, contents: Contents, reading: Reading, surroundings: Surroundings) {
    this.path = path;
    this.contents = contents;
    this.reading = reading;
    this.#surroundings = surroundings;
  }

  get view(): View {
    const { outline } = this;
    return {
      rowCount: outline?.rowCount ?? 0,
      selection: outline?.selection,
      problem: this.#problem ?? this.#decoding?.problem,
      isComplete: !!outline?.root.isComplete && !this.#decoding?.isPartial,
      mountedAt: this.#mountedAt,
      offers: outline ? offersAt(outline.root, outline.selected) : [],
      ...listsAround(outline),
      warnings: this.#decoder?.warnings ?? [],
      isPartial: this.#decoding?.isPartial ?? false,
    };
  }

  get editCount(): number {
    return this.#history.length;
  }

  /** Throws if nothing could be decoded. */
  get root(): Node {
    if (!this.outline) throw new TypeError("Cannot look at the values: the file has not been decoded");
    return this.outline.root;
  }

  /** A mistake in the layout leaves the tree as it was. */
  decode(reading: Reading): View | Mistake {
    try {
      const isStream = reading.kind === "layout" || formatNamed(reading.kind)?.kind === "stream";
      this.#decoder = isStream ? decoderOf(reading) : undefined;
    } catch (error) {
      if (!(error instanceof LayoutError)) throw error;
      return { message: error.message, line: error.line, column: error.column };
    }
    this.reading = reading;
    this.#build(0);
    this.outline?.expandSome();
    return this.view;
  }

  /** Reads other bytes in the same way as these. */
  decodeOther(contents: Contents, past?: Past): Decoding {
    const decoder = this.#decoder;
    if (!decoder) return decodeSettings(contents, this.reading);
    const large = contents.size > MAX_EAGER_BYTES ? decodeLarge(contents, decoder, past) : undefined;
    return large ?? decodeStream(contents, decoder, this.#surroundings.onProgress);
  }

  /** Reads the rest of a large file. */
  rest(): Steps {
    return this.#decoding?.rest() ?? [];
  }

  /** Changes what is selected or expanded. */
  visit(step: (outline: Outline) => void): View {
    if (this.outline) step(this.outline);
    this.#place = this.outline?.place;
    return this.view;
  }

  /** Changes the selected value, by one of its forms. If that throws, nothing has changed. */
  edit({ path, form, text }: Edit): Revision {
    // On a large file, a form can outlast the selection that it was made for.
    const node = this.outline?.selection?.path === path ? this.outline.selectedNode : undefined;
    const editors = node?.editors ?? `Cannot edit ${path}: it is no longer selected`;
    if (typeof editors === "string") throw new TypeError(editors);
    return this.#commit(editors[form].apply(text));
  }

  arrange(action: Arrangement, key: string): Revision {
    const { change, selected } = arrange(this.root, this.outline?.selected ?? [], action, key);
    return this.#commit(change, selected);
  }

  undo(): Revision {
    const change = this.#history.pop();
    if (change) this.#apply(change);
    return this.#revision;
  }

  toJson(): unknown {
    if (!this.#decoding?.root.isComplete)
      throw new TypeError("Cannot make JSON: the data was not read in full");
    return this.#decoding.toJson();
  }

  get #revision(): Revision {
    return { blob: this.contents.blob, editCount: this.editCount, view: this.view };
  }

  #commit(change: Change, selected?: Address): Revision {
    const offset = change.lossAt;
    this.#history.push(this.#apply(change));
    if (selected) this.visit((outline) => outline.select(within(outline.root, selected)));
    const message = `Other bytes changed too: what the layout read at offset ${offset} is written back differently. Undo and check its type, unless it is a compressed block.`;
    if (offset !== undefined) this.#problem = { message };
    return this.#revision;
  }

  /** Gives the change that leads back. */
  #apply(change: Change): Change {
    const { contents, inverse } = this.contents.apply(change);
    this.contents = contents;
    this.#place = this.outline?.place;
    // In a large file, only a count is ever changed ahead of the last splice, and that moves nothing.
    const { start, end } = inverse.splices[inverse.splices.length - 1];
    const past = this.outline && { node: this.outline.root, offset: start };
    this.#build(Math.max(this.outline?.selectedNode?.end ?? 0, end), past);
    return inverse;
  }

  /** Of a large file, the new tree has what comes before the offset `reach`, and a little more. */
  #build(reach: number, past?: Past): void {
    const { kind } = this.reading;
    const { size } = this.contents;
    this.#surroundings.onReplace();
    this.#decoding = this.outline = this.#problem = this.#mountedAt = undefined;
    try {
      if (kind === "rcc" || kind === "zip") {
        this.#mountedAt = this.#surroundings.mount(kind);
        return;
      }
      this.#decoding = this.decodeOther(this.contents, past);
      for (const progress of this.rest()) {
        if (progress * size > reach + LOOK_AHEAD) break;
        if (reach > MAX_EAGER_BYTES) this.#surroundings.onProgress((progress * size) / reach);
      }
      const { root } = this.#decoding;
      this.outline = new Outline(root, this.#place);
      if (!root.isComplete) this.outline.select(addressOfFailure(root));
    } catch (error) {
      this.#problem = { message: messageOf(error) };
    }
  }
}
