import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { type Codec, DataStream, decode, encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { File } from "@qio/file";
import { BufferDevice, type IODevice, OpenMode } from "@qio/iodevice";
import { TemporaryDir } from "@qio/tempfile";
import { startCpp } from "./cpp.ts";
import { floor } from "./floor.ts";
import { race } from "./measure.ts";
import { peer, type Workload } from "./peer.ts";
import { faster, within } from "./report.ts";
import { format, Item, item, itemsLayout, times, variantMap } from "./workloads.ts";

const PAIRS = 1_000_000;

/** One workload, through a stream on any device and by the shortest way from memory. */
interface Work {
  name: Workload;
  title: string;
  expected: unknown;
  /** What qtdatastream makes of it, where that has another shape. */
  expectedOfPeer?: unknown;
  read(stream: DataStream): unknown;
  write(stream: DataStream): void;
  decode(bytes: Uint8Array): unknown;
  encode(): Uint8Array;
}

function on<T>(device: IODevice, mode: OpenMode, use: (stream: DataStream) => T): T {
  using open = device;
  open.open(mode);
  return use(new DataStream(open, format));
}

async function run(work: Work): Promise<void> {
  const { name, title } = work;
  const bytes = work.encode();
  using folder = new TemporaryDir();
  const [source, target] = [folder.filePath("source"), folder.filePath("target")];
  writeFileSync(source, bytes);
  const readFile = (): unknown => on(new File(source), OpenMode.ReadOnly, work.read);
  const writeFile = (): unknown => on(new File(target), OpenMode.WriteOnly | OpenMode.NewOnly, work.write);

  for (const result of [work.decode(bytes), readFile(), floor[name](bytes)])
    deepStrictEqual(result, work.expected);
  deepStrictEqual(peer(name, bytes).run(), work.expectedOfPeer ?? work.expected);
  writeFile();
  deepStrictEqual(
    on(new File(target), OpenMode.ReadOnly, ({ device }) => device?.readAll()),
    bytes,
  );
  work.expectedOfPeer = undefined;

  using cpp = await startCpp(name, bytes);
  const time = await race({
    decode: () => work.decode(bytes),
    floor: () => floor[name](bytes),
    peer: peer(name, bytes),
    readFile,
    qtDecode: cpp.decode,
    qtEncode: cpp.encode,
    encode: work.encode,
    writeFile: { prepare: () => File.remove(target), run: writeFile },
  });
  if (name === "pairs") faster(`${title}: decode`, time.decode, "C++ Qt", time.qtDecode, 4);
  else within(`${title}: decode`, time.decode, "the floor", time.floor, 1.2);
  if (name !== "pairs") faster(`${title}: decode`, time.decode, "C++ Qt", time.qtDecode);
  faster(`${title}: decode`, time.decode, "qtdatastream", time.peer, 1);
  faster(`${title}: encode`, time.encode, "C++ Qt", time.qtEncode, name === "pairs" ? 2 : 1.2);
  within(`${title}: read a \`File\``, time.readFile, "from memory", time.decode, 1.3);
  within(`${title}: write a \`File\``, time.writeFile, "to memory", time.encode, 1.3);
}

function listWork<T>(name: Workload, title: string, each: Codec<unknown, T>, values: T[]): Work {
  const codec = qt.QList(each);
  return {
    name,
    title,
    expected: values,
    read: (stream) => stream.read(codec),
    write: (stream) => stream.write(codec, values),
    decode: (bytes) => decode(codec, bytes, format),
    encode: () => encode(codec, values, format),
  };
}

function readPairs(stream: DataStream): number {
  let sum = 0;
  for (let index = 0; index < PAIRS; index++) sum += stream.readInt32() + stream.readDouble();
  return sum;
}

function writePairs(stream: DataStream): void {
  for (let index = 0; index < PAIRS; index++) {
    stream.writeInt32(index);
    stream.writeDouble(index * 0.5);
  }
}

export function pairs(): Promise<void> {
  return run({
    name: "pairs",
    title: "1M int and double pairs",
    expected: 0.75 * PAIRS * (PAIRS - 1),
    read: readPairs,
    write: writePairs,
    decode: (bytes) => readPairs(new DataStream(bytes, format)),
    encode() {
      const device = new BufferDevice();
      on(device, OpenMode.WriteOnly, writePairs);
      return device.data;
    },
  });
}

export async function doubles(): Promise<void> {
  const values = times(2_000_000, (index) => index + 0.125);
  const work = listWork("doubles", "2M doubles", qt.double, values);
  await run(work);

  const bytes = work.encode();
  const typed = qt.typedList(Float64Array);
  deepStrictEqual(decode(typed, bytes, format), Float64Array.from(values));
  using cpp = await startCpp("doubles", bytes);
  const time = await race({ typed: () => decode(typed, bytes, format), qtDecode: cpp.decode });
  faster("2M doubles: decode to a typed array", time.typed, "C++ Qt", time.qtDecode, 1);
}

export async function structs(): Promise<void> {
  const items = times(100_000, (index) => item(index));
  const work = listWork("structs", "100k structs", Item, items);
  await run(work);

  const bytes = work.encode();
  const layout = parseLayout(itemsLayout);
  deepStrictEqual(decode(layout, bytes, format), { items });
  const time = await race({ layout: () => decode(layout, bytes, format), code: () => work.decode(bytes) });
  within("100k structs: decode by a layout", time.layout, "the codec in TypeScript", time.code, 1.05);
}

export function variants(): Promise<void> {
  const maps = times(30_000, variantMap);
  const plain = ({ value }: qt.Variant): unknown =>
    value instanceof Uint8Array ? Buffer.from(value) : typeof value === "bigint" ? Number(value) : value;
  return run({
    ...listWork("variants", "30k variant maps", qt.QVariantMap, maps),
    expectedOfPeer: maps.map((map) =>
      Object.fromEntries([...map].map(([key, value]) => [key, plain(value)])),
    ),
  });
}

export async function messages(): Promise<void> {
  const items = times(100_000, (index) => item(index, " of the inventory"));
  const encoded = items.map((each) => encode(Item, each, format));
  deepStrictEqual(
    encoded.map((bytes) => decode(Item, bytes, format)),
    items,
  );
  using cpp = await startCpp("messages", Buffer.concat(encoded));
  const time = await race({
    decode: () => encoded.reduce((sum, bytes) => sum + decode(Item, bytes, format).id, 0),
    qtDecode: cpp.decode,
    qtEncode: cpp.encode,
    encode: () => items.reduce((sum, each) => sum + encode(Item, each, format).length, 0),
    copy: () => encoded.reduce((sum, bytes) => sum + bytes.slice().length, 0),
  });
  faster("100k messages of 115 bytes: decode each", time.decode, "C++ Qt", time.qtDecode, 1);
  faster("100k messages of 115 bytes: encode each", time.encode, "C++ Qt", time.qtEncode, 1);
  faster("100k messages of 115 bytes: encode each", time.encode, "a bare `slice()` of each", time.copy);
}
