import type { FormatOptions, Infer } from "@qio/datastream";
import * as qt from "@qio/datastream/types";

// The same data as in the oracle's bench.cpp, whose bytes it is checked against.

export const format: FormatOptions = { version: 12 };

export const Item = qt.struct({
  id: qt.qint32,
  name: qt.QString,
  x: qt.double,
  y: qt.double,
  z: qt.double,
  active: qt.bool,
  counts: qt.QList(qt.qint32),
});
export type Item = Infer<typeof Item>;

export const itemsLayout = `
  struct Item { qint32 id; QString name; double x; double y; double z; bool active; QList<qint32> counts; };
  QList<Item> items;`;

export function item(i: number, suffix = ""): Item {
  const counts = [i, i + 1, i + 2, i + 3, i + 4, i + 5];
  // Joining gives a flat string, as text from a file or a socket is.
  const name = ["item ", i, suffix].join("");
  return { id: i, name, x: i * 0.5, y: i * 0.25, z: i + 0.125, active: i % 2 === 0, counts };
}

export function variantMap(i: number): Map<string, qt.Variant> {
  return new Map<string, qt.Variant>([
    ["active", { type: "bool", value: i % 2 === 0 }],
    ["blob", { type: "QByteArray", value: new Uint8Array(8).fill(i) }],
    ["id", { type: "int", value: i }],
    ["name", { type: "QString", value: `item ${i}` }],
    ["score", { type: "double", value: i * 0.5 }],
    ["stamp", { type: "qlonglong", value: BigInt(i) * 1_000_000n }],
    ["tags", { type: "QStringList", value: ["red", "green"] }],
  ]);
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const values: T[] = [];
  for (let index = 0; index < count; index++) values.push(make(index));
  return values;
}

export function line(i: number): string {
  return `${i},2024-07-01T12:30:15Z,item ${i} was moved to shelf ${i % 97}\n`;
}
