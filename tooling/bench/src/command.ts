import { ok } from "node:assert";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Codec, encode } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { File } from "@qio/file";
import { saveFile } from "@qio/savefile";
import { TemporaryDir } from "@qio/tempfile";
import { commandBytes, earlierCommand, isChosen, usesCpuTime } from "./options.ts";
import { below, faster, printRow } from "./report.ts";
import { Item, item, itemsLayout, times } from "./workloads.ts";

const built = fileURLToPath(new URL("../../../apps/cli/dist/qio.js", import.meta.url));

/** An earlier release holds all of a file, so it is given no more than this, and times are compared per byte. */
const MOST_FOR_EARLIER = 100e6;
const PER_BLOCK = 10_000;

/** A kind of file that is a count or a size, and then blocks. */
interface Workload {
  readonly name: string;
  readonly layout: string;
  /** What each block adds to the number at the start. */
  readonly unit: number;
  block(index: number): Uint8Array;
  /** How many times as fast as an earlier release it should be, if that is a target. */
  readonly target?: number;
}

function blocksOf<Input>(codec: Codec<unknown, Input>, make: (index: number) => Input): Workload["block"] {
  const items = qt.array(codec);
  return (block) =>
    encode(
      items,
      times(PER_BLOCK, (index) => make(block * PER_BLOCK + index)),
    );
}

const workloads: readonly Workload[] = [
  {
    name: "records",
    layout: itemsLayout,
    unit: PER_BLOCK,
    block: blocksOf(Item, item),
    target: 3,
  },
  {
    name: "a hash of records",
    layout: itemsLayout.replace("QList<Item> items", "QHash<QString, Item> items"),
    unit: PER_BLOCK,
    block: blocksOf(qt.QPair(qt.QString, Item), (index) => [`key ${index}`, item(index)] as const),
  },
  {
    name: "one byte array",
    layout: "QByteArray bytes;",
    unit: 1e6,
    block: (at) => new Uint8Array(1e6).fill(at),
  },
  {
    name: "one string",
    layout: "QString text;",
    unit: 1e6,
    block: () => Buffer.from("Café 😀.\n ".repeat(50_000), "utf16le").swap16(),
  },
];

/** Saves about `bytes` of a workload, and gives their exact number. */
async function make(path: string, { unit, block }: Workload, bytes: number): Promise<number> {
  const count = Math.ceil(bytes / block(0).length);
  let size = 4;
  function* chunks(): Generator<Uint8Array> {
    yield encode(qt.quint32, count * unit);
    for (let index = 0; index < count; index++) {
      const chunk = block(index);
      size += chunk.length;
      yield chunk;
    }
  }
  await saveFile(path, chunks());
  return size;
}

/** Runs a command in a process of its own, and gives its time in milliseconds and its peak resident size in MB. */
function run(folder: TemporaryDir, program: string, ...args: string[]): { time: number; memory: number } {
  const [hook, usage] = [folder.filePath("hook.cjs"), folder.filePath("usage.json")];
  const save = `require("fs").writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage()))`;
  writeFileSync(hook, `process.on("exit", () => ${save});`);
  const start = performance.now();
  // The shell forks once more, or Linux would hand this process's peak on to the child.
  const line = ["-c", '"$@"; exit $?', "sh", process.execPath, "--require", hook, program, ...args];
  const { status, stderr } = spawnSync("sh", line);
  const elapsed = performance.now() - start;
  if (status !== 0) throw new Error(`Cannot measure qio ${args.join(" ")}: ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usage, "utf8"));
  return {
    time: usesCpuTime ? (userCPUTime + systemCPUTime) / 1000 : elapsed,
    memory: (maxRSS * 1024) / 1e6,
  };
}

/** Takes a file to JSON and back, and checks that it is the same. Times are for each 100 MB. */
async function roundTrip(program: string, workload: Workload, bytes: number) {
  using folder = new TemporaryDir();
  const [layout, data, json, copy] = ["layout", "data", "json", "copy"].map((name) => folder.filePath(name));
  writeFileSync(layout, workload.layout);
  const size = await make(data, workload, bytes);
  const measure = (verb: string, from: string, to: string) => {
    const { time, memory } = run(folder, program, verb, from, "--layout", layout, "-o", to);
    return { time: (time * 1e8) / size, memory };
  };
  const results = { decode: measure("decode", data, json), encode: measure("encode", json, copy) };
  File.remove(json);
  ok(spawnSync("cmp", [data, copy]).status === 0, `${workload.name} did not come back the same`);
  return results;
}

export async function command(): Promise<void> {
  for (const workload of workloads) {
    const title = `${commandBytes / 1e6} MB of ${workload.name}`;
    if (!isChosen(`qio decode, qio encode: ${title}`)) continue;
    const ours = await roundTrip(built, workload, commandBytes);
    const earlier =
      earlierCommand && (await roundTrip(earlierCommand, workload, Math.min(commandBytes, MOST_FOR_EARLIER)));
    for (const verb of ["decode", "encode"] as const) {
      below(`Memory of qio ${verb}: ${title}`, ours[verb].memory, "MB", 256);
      if (!earlier) continue;
      const row = faster(
        `Each 100 MB in qio ${verb}: ${title}`,
        "ours",
        "the earlier release",
        "earlier",
        workload.target,
      );
      printRow(row, { ours: ours[verb].time, earlier: earlier[verb].time });
    }
  }
}
