import type { Codec } from "../../codec/codec.ts";
import { QList, QSet, QVector } from "./list.ts";
import { QHash, QMap, QMultiHash, QMultiMap } from "./map.ts";
import { QPair } from "./pair.ts";

/** Makes the codec of a class template. Its `length` is the number of type arguments. */
export type Template = (...typeArguments: Codec[]) => Codec;

/** The class templates that Qt can stream, by name. */
export const templates: ReadonlyMap<string, Template> = new Map<string, Template>([
  ["QList", QList],
  ["QVector", QVector],
  ["QSet", QSet],
  ["QLinkedList", QList],
  ["QQueue", QList],
  ["QStack", QVector],
  ["QPair", QPair],
  ["std::pair", QPair],
  ["QMap", QMap],
  ["QHash", QHash],
  ["QMultiMap", QMultiMap],
  ["QMultiHash", QMultiHash],
]);
