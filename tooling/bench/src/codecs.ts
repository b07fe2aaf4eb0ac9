import { deepStrictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { type Codec, DataStream, decode, encode, encodeInto } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { view } from "@qio/datastream/view";
import { File } from "@qio/file";
import { BufferDevice, type IODevice, OpenMode } from "@qio/iodevice";
import { TemporaryDir } from "@qio/tempfile";
import { startCpp } from "./cpp.ts";
import { floor } from "./floor.ts";
import { peer, type Workload } from "./peer.ts";
import { Article, articles, Room, rooms } from "./real-shapes.ts";
import { compare, faster, within } from "./report.ts";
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
  const isPairs = name === "pairs";
  await compare(
    {
      decode: () => work.decode(bytes),
      floor: () => floor[name](bytes),
      peer: peer(name, bytes),
      readFile,
      qtDecode: cpp.decode,
      qtEncode: cpp.encode,
      encode: work.encode,
      writeFile: { prepare: () => File.remove(target), run: writeFile },
    },
    [
      faster(`${title}: decode`, "decode", "C++ Qt", "qtDecode", isPairs ? 4 : 1),
      ...(isPairs ? [] : [within(`${title}: decode`, "decode", "the floor", "floor", 1.2)]),
      faster(`${title}: decode`, "decode", "qtdatastream", "peer", 1),
      faster(`${title}: encode`, "encode", "C++ Qt", "qtEncode", isPairs ? 2 : 1.5),
      within(`${title}: read a \`File\``, "readFile", "from memory", "decode", 1.3),
      within(`${title}: write a \`File\``, "writeFile", "to memory", "encode", 1.3),
    ],
  );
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
  await compare({ typed: () => decode(typed, bytes, format), qtDecode: cpp.decode }, [
    faster("2M doubles: decode to a typed array", "typed", "C++ Qt", "qtDecode", 1),
  ]);
}

export async function structs(): Promise<void> {
  const items = times(100_000, (index) => item(index));
  const work = listWork("structs", "100k structs", Item, items);
  await run(work);

  const bytes = work.encode();
  const layout = parseLayout(itemsLayout);
  deepStrictEqual(decode(layout, bytes, format), { items });
  const Items = qt.QList(Item);
  const lastName = (): unknown => view(Items, bytes, format).at(-1)?.name;
  const sumOfIds = (): number => {
    let sum = 0;
    for (const { id } of new DataStream(bytes, format).readItems(Item)) sum += id;
    return sum;
  };
  deepStrictEqual([lastName(), sumOfIds()], ["item 99999", (99_999 * 100_000) / 2]);
  using cpp = await startCpp("structs", bytes);
  await compare(
    {
      layout: () => decode(layout, bytes, format),
      code: () => work.decode(bytes),
      sumOfIds,
      lastName,
      qtDecode: cpp.decode,
    },
    [
      within("100k structs: decode by a layout", "layout", "the codec in TypeScript", "code", 1.05),
      faster(
        "100k structs: `readItems`, keeping none",
        "sumOfIds",
        "C++ Qt decoding the list",
        "qtDecode",
        2,
      ),
      faster(
        "100k structs: a field of the last, by a new `view`",
        "lastName",
        "C++ Qt decoding the list",
        "qtDecode",
        15,
      ),
    ],
  );
}

async function realShape<Value extends object>(
  name: string,
  title: string,
  item: Codec<Value, NoInfer<Value>>,
  make: () => Value[],
  field: keyof Value,
  decodeTarget: number,
): Promise<void> {
  const codec = qt.QList(item);
  const bytes = encode(codec, make(), format);
  // Decoded strings are flat, as text from a file or a socket is.
  const values = decode(codec, bytes, format);
  const lastField = (): unknown => (view(codec, bytes, format).at(-1) as Value)[field];
  deepStrictEqual(values, make());
  deepStrictEqual(lastField(), values.at(-1)?.[field]);
  using folder = new TemporaryDir();
  writeFileSync(folder.filePath(name), bytes);
  using cpp = await startCpp(name, bytes, folder.filePath(name));
  await compare(
    {
      decode: () => decode(codec, bytes, format),
      qtDecode: cpp.decode,
      qtEncode: cpp.encode,
      encode: () => encode(codec, values, format),
      lastField,
    },
    [
      faster(`${title}: decode`, "decode", "C++ Qt", "qtDecode", decodeTarget),
      faster(`${title}: encode`, "encode", "C++ Qt", "qtEncode", 1),
      faster(
        `${title}: a field of the last, by a new \`view\``,
        "lastField",
        "C++ Qt decoding the list",
        "qtDecode",
        8,
      ),
    ],
  );
}

export function text(): Promise<void> {
  return realShape("text", "21k records of text", Article, articles, "title", 0.7);
}

export function sparse(): Promise<void> {
  return realShape("sparse", "50k sparse records", Room, rooms, "name", 0.5);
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
  const target = new Uint8Array(256);
  deepStrictEqual(target.subarray(0, encodeInto(Item, items[7], target, format)), encoded[7]);
  const title = "100k messages of 115 bytes";
  await compare(
    {
      decode: () => encoded.reduce((sum, bytes) => sum + decode(Item, bytes, format).id, 0),
      qtDecode: cpp.decode,
      qtEncode: cpp.encode,
      encodeInto: () => items.reduce((sum, each) => sum + encodeInto(Item, each, target, format), 0),
      encode: () => items.reduce((sum, each) => sum + encode(Item, each, format).length, 0),
      copy: () => encoded.reduce((sum, bytes) => sum + bytes.slice().length, 0),
    },
    [
      faster(`${title}: decode each`, "decode", "C++ Qt", "qtDecode", 2),
      faster(`${title}: \`encodeInto\` each`, "encodeInto", "C++ Qt", "qtEncode", 2),
      faster(`${title}: encode each`, "encode", "C++ Qt", "qtEncode", 0.8),
      faster(`${title}: encode each`, "encode", "a bare `slice()` of each", "copy"),
    ],
  );
}
