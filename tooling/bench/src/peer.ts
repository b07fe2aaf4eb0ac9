import { createRequire } from "node:module";
import type { Contender } from "./measure.ts";
import { times } from "./workloads.ts";

// The workloads as a user of the npm package qtdatastream would decode them.

type Types = Record<"QInt" | "QDouble" | "QString" | "QBool" | "QMap", { read(from: object): unknown }>;
const { types, buffer }: { types: Types; buffer: { ReadBuffer: new (bytes: Buffer) => object } } =
  createRequire(import.meta.url)("qtdatastream");
const { QInt, QDouble, QString, QBool, QMap } = types;

const count = (from: object): number => QInt.read(from) as number;

const readers = {
  pairs(from: object): unknown {
    let sum = 0;
    for (let index = 0; index < 1_000_000; index++) sum += count(from) + (QDouble.read(from) as number);
    return sum;
  },
  doubles: (from: object): unknown => times(count(from), () => QDouble.read(from)),
  structs: (from: object): unknown =>
    times(count(from), () => ({
      id: QInt.read(from),
      name: QString.read(from),
      x: QDouble.read(from),
      y: QDouble.read(from),
      z: QDouble.read(from),
      active: Boolean(QBool.read(from)),
      counts: times(count(from), () => QInt.read(from)),
    })),
  variants: (from: object): unknown => times(count(from), () => QMap.read(from)),
};

export type Workload = keyof typeof readers;

/** It changes the bytes that it reads, so each run gets a copy. */
export function peer(workload: Workload, bytes: Uint8Array): Extract<Contender, { prepare(): void }> {
  let copy = Buffer.from(bytes);
  return {
    prepare() {
      copy = Buffer.from(bytes);
    },
    run: () => readers[workload](new buffer.ReadBuffer(copy)),
  };
}
