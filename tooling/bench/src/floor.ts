import type { Workload } from "./peer.ts";
import type { Item } from "./workloads.ts";

// The floor: what someone would write by hand for one known layout, with no checks of any kind.

let bytes: Uint8Array;
let view: DataView;
let at = 0;

function start(data: Uint8Array): void {
  bytes = data;
  view = new DataView(data.buffer, data.byteOffset, data.length);
  at = 0;
}

function int(): number {
  at += 4;
  return view.getInt32(at - 4);
}

function real(): number {
  at += 8;
  return view.getFloat64(at - 8);
}

function text(): string {
  const units = new Array<number>(int() >> 1);
  for (let index = 0; index < units.length; index++, at += 2) units[index] = view.getUint16(at);
  return String.fromCharCode.apply(null, units);
}

function ints(): number[] {
  const values = new Array<number>(int());
  for (let index = 0; index < values.length; index++) values[index] = int();
  return values;
}

function pairs(data: Uint8Array): number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let sum = 0;
  for (let at = 0; at < data.length; at += 12) sum += view.getInt32(at) + view.getFloat64(at + 4);
  return sum;
}

function doubles(data: Uint8Array): number[] {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const values = new Array<number>(view.getInt32(0));
  for (let index = 0; index < values.length; index++) values[index] = view.getFloat64(4 + index * 8);
  return values;
}

function structs(data: Uint8Array): Item[] {
  start(data);
  const items = new Array<Item>(int());
  for (let index = 0; index < items.length; index++) {
    items[index] = {
      id: int(),
      name: text(),
      x: real(),
      y: real(),
      z: real(),
      active: bytes[at++] !== 0,
      counts: ints(),
    };
  }
  return items;
}

function variant(): unknown {
  const id = int();
  at++;
  if (id === 1) return { type: "bool", value: bytes[at++] !== 0 };
  if (id === 2) return { type: "int", value: int() };
  if (id === 6) return { type: "double", value: real() };
  if (id === 10) return { type: "QString", value: text() };
  if (id === 4) {
    at += 8;
    return { type: "qlonglong", value: view.getBigInt64(at - 8) };
  }
  const size = int();
  if (id === 12) {
    at += size;
    return { type: "QByteArray", value: bytes.slice(at - size, at) };
  }
  const value = new Array<string>(size);
  for (let index = 0; index < size; index++) value[index] = text();
  return { type: "QStringList", value };
}

function variants(data: Uint8Array): unknown[] {
  start(data);
  const maps = new Array<unknown>(int());
  for (let index = 0; index < maps.length; index++) {
    const map = new Map<string, unknown>();
    for (let left = int(); left > 0; left--) map.set(text(), variant());
    maps[index] = map;
  }
  return maps;
}

export const floor: Record<Workload, (data: Uint8Array) => unknown> = { pairs, doubles, structs, variants };
