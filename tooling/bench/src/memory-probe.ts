// Usage: memory-probe JOB PATH. Does one job on 2 GB, and prints what it added to the peak resident size, in MB.
import { strictEqual } from "node:assert";
import { DataStream, encode } from "@qio/datastream";
import { File } from "@qio/file";
import { OpenMode, TextStream } from "@qio/iodevice";
import { saveFile } from "@qio/savefile";
import { format, Item, item, line, times } from "./workloads.ts";

const [job, path] = process.argv.slice(2);
const PER_BLOCK = 1000;
const block = job.endsWith("lines")
  ? Buffer.from(times(PER_BLOCK, line).join(""))
  : Buffer.concat(times(PER_BLOCK, (index) => encode(Item, item(index), format)));
const blocks = Math.ceil(2e9 / block.length);

function* chunks(): Generator<Uint8Array> {
  for (let index = 0; index < blocks; index++) yield block;
}

function count(): number {
  using file = File.open(path, OpenMode.ReadOnly);
  let seen = 0;
  if (job === "read-lines") for (const _ of new TextStream(file).lines()) seen++;
  else for (const stream = new DataStream(file, format); !stream.atEnd; seen++) stream.read(Item);
  return seen;
}

const before = process.memoryUsage.rss();
if (job.startsWith("save")) await saveFile(path, chunks());
else strictEqual(count(), blocks * PER_BLOCK);
console.log((process.resourceUsage().maxRSS * 1024 - before) / 1e6);
