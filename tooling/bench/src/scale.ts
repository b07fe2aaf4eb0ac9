import { mkdirSync, writeFileSync } from "node:fs";
import { type Codec, DataStream, decode, encode, readValues } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { FileEngine } from "@qio/fileengine";
import { saveFileSync } from "@qio/savefile";
import { TemporaryDir } from "@qio/tempfile";
import { makeTemporaryFiles, sumLines } from "./files.ts";
import { isChosen } from "./options.ts";
import { compare, within } from "./report.ts";
import { format, Item, item, line, times, variantMap } from "./workloads.ts";

/** "About ten": larger results outlive the young heap and the caches, which costs something per item. */
const ALLOWED = 15;

async function tenfold(title: string, size: number, prepare: (size: number) => () => unknown): Promise<void> {
  const row = within(`Ten times ${size.toLocaleString("en")} ${title}`, "large", "once", "small", ALLOWED);
  if (isChosen(row.work))
    await compare({ small: prepare(size), large: prepare(size * 10) }, [row], { rounds: 3, warmUps: 1 });
}

function roundTrip<T>(each: Codec<unknown, T>, make: (index: number) => T): (size: number) => () => unknown {
  const codec = qt.QList(each);
  return (size) => {
    const values = times(size, make);
    return () => decode(codec, encode(codec, values, format), format);
  };
}

export async function scale(): Promise<void> {
  using folder = new TemporaryDir();
  await tenfold("pairs, decoded", 1_000_000, (size) => {
    const bytes = new Uint8Array(size * 12).fill(1);
    return () => {
      const stream = new DataStream(bytes, format);
      for (let index = 0; index < size; index++) stream.readInt32() + stream.readDouble();
    };
  });
  await tenfold(
    "doubles, both ways",
    2_000_000,
    roundTrip(qt.double, (index) => index + 0.125),
  );
  await tenfold(
    "structs, both ways",
    100_000,
    roundTrip(Item, (index) => item(index)),
  );
  await tenfold("variant maps, both ways", 30_000, roundTrip(qt.QVariantMap, variantMap));
  await tenfold("structs as one value through `readValues`, in 1,460-byte chunks", 20_000, (size) => {
    const Items = qt.QList(Item);
    const bytes = encode(
      Items,
      times(size, (index) => item(index)),
      format,
    );
    const chunks = times(Math.ceil(bytes.length / 1460), (index) =>
      bytes.subarray(index * 1460, (index + 1) * 1460),
    );
    return () => readValues(Items, chunks, format).next();
  });
  await tenfold("lines", 500_000, (size) => {
    const path = folder.filePath(`lines-${size}`);
    writeFileSync(path, times(size, line).join(""));
    return () => sumLines(path);
  });
  await tenfold("temporary files", 1000, (size) => () => makeTemporaryFiles(size, folder.path));
  await tenfold("bytes saved", 10_000_000, (size) => {
    const data = new Uint8Array(size).fill(1);
    return () => saveFileSync(folder.filePath(`save-${size}`), data);
  });
  await tenfold("entries listed", 10_000, (size) => {
    const path = folder.filePath(`list-${size}`);
    mkdirSync(path);
    for (let index = 0; index < size; index++) writeFileSync(`${path}/${index}`, "");
    return () => FileEngine.create(path).entryList();
  });
}
