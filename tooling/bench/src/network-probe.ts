// Usage: network-probe JOB PATH SERVER. Does one job, and prints what it added to the peak resident size, in MB.
// SERVER is JSON: the URL to mount at `web:`, or the settings of the S3 client for `s3:`.
import { strictEqual } from "node:assert";
import { encode, readItems } from "@qio/datastream";
import { quint32 } from "@qio/datastream/types";
import { AsyncFile } from "@qio/file";
import { mount } from "@qio/fileengine";
import { HttpFileSystem } from "@qio/fileengine/http";
import { S3FileSystem } from "@qio/fileengine/s3";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { saveFile, updateFile } from "@qio/savefile";
import { format, Item, item, times } from "./workloads.ts";

const [job, path] = process.argv.slice(2);
const server = JSON.parse(process.argv[4]);
if (typeof server === "string") mount("web:", new HttpFileSystem(server));
else if (server) {
  const { S3Client } = await import("@aws-sdk/client-s3");
  mount("s3:", new S3FileSystem({ client: new S3Client(server), bucket: "bench" }));
}

const PER_BLOCK = 1000;
const block = Buffer.concat(times(PER_BLOCK, (index) => encode(Item, item(index, "x".repeat(200)), format)));
const blocks = Math.ceil(1e9 / block.length);

function* records(count: number): Generator<Uint8Array> {
  yield encode(quint32, count * PER_BLOCK, format);
  for (let index = 0; index < count; index++) yield block;
}

const jobs: Record<string, () => Promise<void>> = {
  save: () => saveFile(path, records(blocks), { sync: false }),
  async read() {
    let count = 0;
    for await (const _ of readItems(Item, await AsyncFile.open(path), format)) count++;
    strictEqual(count, blocks * PER_BLOCK);
  },
  async count() {
    const increment = (bytes: Uint8Array | null) =>
      String(Number(bytes && Buffer.from(bytes).toString()) + 1);
    for (let round = 0; round < 25; round++) await updateFile(path, increment);
  },
  async hang() {
    async function* some(): AsyncGenerator<Uint8Array> {
      yield* records(blocks >> 5);
      console.log("Parts have been sent");
      await new Promise((resolve) => setTimeout(resolve, 60_000));
    }
    await saveFile(path, some());
  },
  async unzip() {
    await using archive = await AsyncFile.open(path);
    mount("zip:", await ZipFileSystem.open(archive));
    let length = 0;
    for await (const chunk of await AsyncFile.open("zip:/a")) length += chunk.length;
    strictEqual(length, 2 ** 30);
  },
};

const before = process.memoryUsage.rss();
await jobs[job]();
console.log((process.resourceUsage().maxRSS * 1024 - before) / 1e6);
