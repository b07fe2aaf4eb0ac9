import { DataStream, type UserTypes } from "@qio/datastream";
import type { Field } from "@qio/datastream/inspect";
import { toJson } from "@qio/datastream/json";
import { LayoutError, parseType } from "@qio/datastream/layout";
import type { Arranger } from "../tree/node.ts";
import { type Commit, store } from "./store.ts";

/** The items of the containers whose names do not say what they hold. */
const itemTypes: Readonly<Record<string, string>> = {
  QStringList: "QString",
  QByteArrayList: "QByteArray",
  QVariantList: "QVariant",
  QVariantMap: "QVariant",
  QVariantHash: "QVariant",
  QPolygon: "QPoint",
  QPolygonF: "QPointF",
};

/** Arranges a list or a map through its JSON, in which a map is taken as a list of pairs. */
export function itemArranger(field: Field, commit: Commit, types: UserTypes = {}): Arranger {
  const isMap = field.value instanceof Map;
  const items = (): unknown[] => {
    const json = field.toJson();
    return Array.isArray(json) ? json : Object.entries(Object(json));
  };
  return {
    noun: isMap ? "key" : "item",
    insert(index, key) {
      // A copy of its neighbour is sure to meet the layout's conditions and constants.
      const item =
        field.childCount > 0 ? field.child(Math.max(0, index - 1)).toJson() : blankItem(field, types);
      const added = isMap ? [keyOf(field, key), item] : item;
      return { ...store(field, items().toSpliced(index, 0, added), commit), index };
    },
    remove: (index) => store(field, items().toSpliced(index, 1), commit),
    swap(index) {
      const all = items();
      return store(field, all.toSpliced(index, 2, all[index + 1], all[index]), commit);
    },
  };
}

/** The JSON of a key as it was typed. Text and 64-bit integers need no quotes. */
function keyOf({ type }: Field, text: string): unknown {
  if (/^QVariant|^\w+<(QString|utf8|qu?int64|qu?longlong),/.test(type)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The JSON of an item that holds nothing, like a default-constructed one in C++. */
function blankItem({ type, path }: Field, userTypes: UserTypes): unknown {
  const name =
    itemTypes[type] ??
    /^(.+)\[\]$/.exec(type)?.[1] ??
    /^Q(?:Map|Hash)<[^<>,]+,(.+)>$/.exec(type)?.[1] ??
    type.replace(/^QMulti\w+(<.+>)$/, "QList<QPair$1>").replace(/^\w+<(.+)>$/, "$1");
  try {
    const codec = parseType(name, { userTypes });
    const zero = new DataStream(new Uint8Array(), { throwOnError: false }).read(codec);
    if (name !== type) return toJson(codec, zero, { userTypes });
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
  }
  throw new TypeError(`Cannot add to ${path}: it has no item to copy; write the first in its JSON`);
}
