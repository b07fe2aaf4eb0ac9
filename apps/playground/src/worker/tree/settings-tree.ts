import { encode } from "@qio/datastream";
import { inspect } from "@qio/datastream/inspect";
import { type Settings, type SettingsEntry, unwrapSettingsValue } from "@qio/datastream/settings";
import { QVariant, type Variant } from "@qio/datastream/types";
import { counted, messageOf, oneLine } from "../../text.ts";
import { keyArranger } from "../editing/keys.ts";
import { type Change, wholeChange } from "../files/contents.ts";
import { FieldNode } from "./field-node.ts";
import type { Node } from "./node.ts";

/** The keys of a settings file, in its order. Each value is decoded when it is first looked at. */
export function settingsTree(settings: Settings, bytes: Uint8Array): Node {
  const entries = settings.entries();
  const nodes: Node[] = [];
  return {
    name: "",
    type: "QSettings",
    start: 0,
    end: entries.at(-1)?.end ?? 0,
    isComplete: true,
    preview: { tone: "plain", text: counted(entries.length, "key") },
    childCount: entries.length,
    editors: [],
    container: "map",
    arranger: keyArranger(bytes, settings.dialect, entries),
    peek: () => undefined,
    child(index) {
      nodes[index] ??= entryNode(settings, entries[index], bytes.length);
      return nodes[index];
    },
    indexAt: (offset) => indexAt(entries, offset),
  };
}

function indexAt(entries: readonly SettingsEntry[], offset: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return entries[low]?.start <= offset ? low : -1;
}

function entryNode(settings: Settings, entry: SettingsEntry, size: number): Node {
  const { key, text, start, valueStart, end } = entry;
  try {
    const variant = settings.get(key) as Variant;
    const { bytes, version } = (settings.dialect === "qt" ? unwrapSettingsValue(text) : undefined) ?? {
      bytes: encode(QVariant, variant),
    };
    const commit = (value: unknown): Change => {
      // This spends the tree, which is no loss: the new bytes get one of their own.
      settings.set(key, value as Variant);
      return wholeChange(size, settings.toBytes());
    };
    // The value is escaped text, so its parts have no bytes of their own.
    const host = { place: { start: valueStart, end }, commit };
    return new FieldNode(inspect(QVariant, bytes, { version }).root, host, { name: key, start, end });
  } catch (error) {
    return unreadable(entry, messageOf(error));
  }
}

function unreadable({ key, text, start, end }: SettingsEntry, reason: string): Node {
  return {
    name: key,
    type: "unreadable",
    start,
    end,
    isComplete: false,
    preview: { tone: "plain", text: oneLine(text) },
    value: text,
    childCount: 0,
    editors: reason,
    child() {
      throw new RangeError(`Cannot look inside ${key}: it could not be read`);
    },
    peek: () => undefined,
    indexAt: () => -1,
  };
}
