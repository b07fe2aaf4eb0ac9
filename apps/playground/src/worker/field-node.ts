import { encode } from "@qio/datastream";
import { type Field, inspect } from "@qio/datastream/inspect";
import { toJson } from "@qio/datastream/json";
import { QByteArray } from "@qio/datastream/types";
import { formatNamed, recognise } from "@qio/formats";
import type { Preview, Range } from "../protocol.ts";
import { jsonNotation, plainNotation } from "./forms.ts";
import type { Editor, Node } from "./node.ts";
import { previewOf } from "./preview.ts";
import { valueAs } from "./qt-values.ts";

/** Beyond this, a value is too much for a text box. */
const MAX_EDITED_BYTES = 65_536;

/** How a tree of fields sits in the file. */
export interface Host {
  /** The offset of its bytes, or if they are not in the file as they are, the range that stands for them all. */
  readonly place: number | Range;
  /** Gives the whole file, with a new value for the root. Not set if the root could not be read in full. */
  readonly commit: ((value: unknown) => Uint8Array) | undefined;
}

/** A field as a node. A variant shows as its value, and bytes that a widget saved show as what they hold. */
export class FieldNode implements Node {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly #field: Field;
  readonly #host: Host;
  #found: { value: Field; widget: FieldNode | undefined } | undefined;

  constructor(field: Field, host: Host, label?: Range & { name: string }) {
    const { start, end } = label ?? rangeIn(host, field);
    this.name = (label ?? field).name;
    this.start = start;
    this.end = end;
    this.#field = field;
    this.#host = host;
  }

  get type(): string {
    return this.#inside.widget?.type ?? valueAs(this.#field, "QVariant")?.type ?? this.#field.type;
  }

  get isComplete(): boolean {
    return this.#field.isComplete;
  }

  get preview(): Preview {
    const { value, widget } = this.#inside;
    return widget ? { tone: "plain", text: `in a ${value.type}` } : previewOf(value);
  }

  get childCount(): number {
    const { value, widget } = this.#inside;
    return (widget ?? value).childCount;
  }

  get editors(): Editor[] | string {
    const { commit } = this.#host;
    if (!commit) return "Values can be edited once the layout reads the data without an error.";
    const { value } = this.#inside;
    if (isLarge(value)) return "This is too large to edit as a whole.";
    const notations = [
      { field: value, notation: plainNotation(value) },
      { field: this.#field, notation: jsonNotation(this.#field) },
    ];
    return notations.flatMap(({ field, notation }) => {
      if (!notation) return [];
      const { toJson: parse, ...form } = notation;
      return { form, apply: (text: string) => commit(field.withJson(parse(text))) };
    });
  }

  child(index: number): Node {
    const { value, widget } = this.#inside;
    return widget?.child(index) ?? new FieldNode(value.child(index), this.#host);
  }

  indexAt(offset: number): number {
    const { value, widget } = this.#inside;
    const { place } = this.#host;
    if (widget) return widget.indexAt(offset);
    if (typeof place !== "number") return -1;
    let field: Field | null = value.fieldAt(offset - place);
    while (field && field.parent !== value) field = field.parent;
    return field?.index ?? -1;
  }

  get #inside(): { value: Field; widget: FieldNode | undefined } {
    if (!this.#found) {
      const value = contentsOf(this.#field);
      this.#found = { value, widget: widgetIn(value, this.#host) };
    }
    return this.#found;
  }
}

function rangeIn({ place }: Host, { start, end }: Field): Range {
  return typeof place === "number" ? { start: place + start, end: place + end } : place;
}

function contentsOf(field: Field): Field {
  if (!valueAs(field, "QVariant")) return field;
  const parts = Array.from({ length: field.childCount }, (_, index) => field.child(index));
  return parts.find(({ name }) => name === "value") ?? field;
}

/** A part that has no bytes of its own, as in a compressed block, has its parent's range. */
function sharesRange({ parent, start, end }: Field): boolean {
  return parent !== null && parent.childCount > 1 && parent.start === start && parent.end === end;
}

function isLarge(field: Field): boolean {
  const { value, childCount, start, end } = field;
  const length = typeof value === "string" || value instanceof Uint8Array ? value.length : childCount;
  return (
    length > MAX_EDITED_BYTES || (childCount > 0 && !sharesRange(field) && end - start > MAX_EDITED_BYTES)
  );
}

function widgetIn(field: Field, host: Host): FieldNode | undefined {
  const { value: bytes } = field;
  if (!(bytes instanceof Uint8Array) || field.type !== "QByteArray" || bytes[0] > 1) return undefined;
  const kind = recognise(bytes);
  const codec = formatNamed(kind)?.codec;
  if (!kind || !codec) return undefined;
  const { root, error } = inspect(codec, bytes);
  if (error) return undefined;
  const range = rangeIn(host, field);
  const isInFile = typeof host.place === "number" && range.end - range.start === bytes.length + 4;
  const { commit } = host;
  return new FieldNode(root, {
    place: isInFile ? range.end - bytes.length : range,
    commit: commit && ((value) => commit(field.withJson(toJson(QByteArray, encode(codec, value))))),
  });
}
