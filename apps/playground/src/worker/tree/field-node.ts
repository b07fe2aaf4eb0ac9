import { encode, type UserTypes } from "@qio/datastream";
import { type Field, inspect } from "@qio/datastream/inspect";
import { toJson } from "@qio/datastream/json";
import { QByteArray } from "@qio/datastream/types";
import { formatNamed, recognise } from "@qio/formats";
import type { Preview, Range } from "../../protocol.ts";
import { itemArranger } from "../editing/items.ts";
import { type Commit, store } from "../editing/store.ts";
import { jsonNotation, plainNotation } from "../values/forms.ts";
import { previewOf } from "../values/preview.ts";
import { valueAs } from "../values/qt-values.ts";
import type { Arranger, Editor, Node } from "./node.ts";

/** Beyond this, a value is too much for a text box. */
const MAX_EDITED_BYTES = 65_536;

/** How a tree of fields sits in the file. */
export interface Host {
  /** The offset of its bytes, or if they are not in the file as they are, the range that stands for them all. */
  readonly place: number | Range;
  /** Not set if the root could not be read in full. */
  readonly commit: Commit | undefined;
  /** The layout's own types, which new items may be of. */
  readonly types?: UserTypes | undefined;
}

/** What the holder of a root field knows better than the field does. */
interface Label extends Range {
  name: string;
  arranger?: Arranger | undefined;
}

/** A field as a node. A variant shows as its value, and bytes that a widget saved show as what they hold. */
export class FieldNode implements Node {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly #field: Field;
  readonly #host: Host;
  readonly #arranger: Arranger | undefined;
  #found: { value: Field; widget: FieldNode | undefined } | undefined;
  #entries: unknown[] | undefined;

  constructor(field: Field, host: Host, label?: Label) {
    const { start, end } = label ?? rangeIn(host, field);
    this.name = (label ?? field).name;
    this.start = start;
    this.end = end;
    this.#field = field;
    this.#host = host;
    this.#arranger = label?.arranger;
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

  get value(): unknown {
    return this.#inside.value.value;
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
      return { form, apply: (text: string) => store(field, parse(text), commit) };
    });
  }

  get container(): Node["container"] {
    const { value, childCount } = this.#inside.value;
    if (value instanceof Map) return value.size === childCount ? "map" : undefined;
    const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof Uint8Array));
    return isList && (value as unknown[]).length === childCount ? "list" : undefined;
  }

  get arranger(): Arranger | undefined {
    const { value, widget } = this.#inside;
    const { commit, types } = this.#host;
    if (widget || this.#arranger) return widget ? widget.arranger : this.#arranger;
    // A pair is an array too, but its two parts are fields.
    const isPair = /^(QPair|std::pair|QVariantPair)\b(?!.*\]$)/.test(value.type);
    return commit && this.container && !isPair ? itemArranger(value, commit, types) : undefined;
  }

  child(index: number): Node {
    const { value, widget } = this.#inside;
    return widget?.child(index) ?? new FieldNode(value.child(index), this.#host);
  }

  peek(index: number): unknown {
    const { value: field, widget } = this.#inside;
    if (widget) return widget.peek(index);
    if (this.container === "list") return (field.value as unknown[])[index];
    if (this.container !== "map") return field.child(index).value;
    this.#entries ??= [...(field.value as Map<unknown, unknown>)];
    return this.#entries[index];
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
    commit: commit && ((value) => store(field, toJson(QByteArray, encode(codec, value)), commit)),
  });
}
