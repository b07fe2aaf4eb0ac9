// The targets for files on servers and in archives. It needs nginx, Ceph and unzip, and talks to 127.0.0.1 alone.
import { strictEqual } from "node:assert";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { S3 } from "@aws-sdk/client-s3";
import { AsyncDir, AsyncFile } from "@qio/file";
import { mount } from "@qio/fileengine";
import { HttpFileSystem } from "@qio/fileengine/http";
import { S3FileSystem } from "@qio/fileengine/s3";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { saveFile } from "@qio/savefile";
import { startCeph, startNginx } from "@qio/servers";
import { TemporaryDir } from "@qio/tempfile";
import { buildZip } from "@qio/zip-builder";
import { below, compare, faster } from "./report.ts";
import { line, times } from "./workloads.ts";

const WHOLE_SIZE = 2 ** 26;
/** A forced collection makes V8 discard the download's optimised code, and each round would time compiling it again. */
const ROUNDS = { rounds: 7, collect: false };

/** Starts a job of `network-probe.ts`. */
function start(job: string, path: string, server?: unknown): ChildProcess {
  const script = fileURLToPath(new URL("network-probe.js", import.meta.url));
  const command = [process.execPath, "--no-warnings", script, job, path, JSON.stringify(server ?? null)];
  // The shell forks once more, or Linux would hand this process's peak of memory on to the child.
  const [program, ...args] = job === "hang" ? command : ["sh", "-c", '"$@"; exit $?', "sh", ...command];
  return spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
}

/** Runs a job, and gives what it added to the peak of memory, in MB. */
async function probe(job: string, path: string, server?: unknown): Promise<number> {
  const child = start(job, path, server);
  const [output, [status]] = await Promise.all([
    text(child.stdout as NodeJS.ReadableStream),
    once(child, "close"),
  ]);
  strictEqual(status, 0);
  return Number(output);
}

async function drain(chunks: unknown, size: number): Promise<void> {
  let length = 0;
  for await (const chunk of chunks as AsyncIterable<Uint8Array>) length += chunk.length;
  strictEqual(length, size);
}

async function readWhole(path: string): Promise<void> {
  await using file = await AsyncFile.open(path);
  await drain(file, file.size);
}

async function readText(path: string): Promise<string> {
  await using file = await AsyncFile.open(path);
  return new TextDecoder().decode(await file.readAll());
}

/** Writes a zip of 10,000 small entries and a stored one of 1 GB, which is a hole. Gives its directory's size. */
function writeLargeZip(path: string): number {
  const gap = 1e9;
  const small = times(10_000, (index) => ({
    name: `d${index % 100}/${index}.txt`,
    data: line(index),
    method: 8,
  }));
  const bytes = buildZip([...small, { name: "large", size: gap, packedSize: gap }], { gap });
  const directorySize = bytes.readUInt32LE(bytes.length - 10);
  const split = bytes.length - 22 - directorySize;
  const file = openSync(path, "w");
  writeSync(file, bytes, 0, split, 0);
  writeSync(file, bytes, split, bytes.length - split, split + gap);
  closeSync(file);
  return directorySize;
}

export async function http(): Promise<void> {
  await using nginx = await startNginx("location = /a.zip { access_log zip.log; }");
  using _web = mount("web:", new HttpFileSystem(nginx.url));

  const directorySize = writeLargeZip(`${nginx.root}/a.zip`);
  await using archive = await AsyncFile.open("web:/a.zip");
  using _zip = mount("zip:", await ZipFileSystem.open(archive));
  strictEqual((await new AsyncDir("zip:/").entryList({ recursive: true })).length, 10_101);
  strictEqual(await readText("zip:/d0/5000.txt"), line(5000));

  writeFileSync(`${nginx.root}/whole`, Buffer.alloc(WHOLE_SIZE, "whole"));
  const bare = async () => drain((await fetch(`${nginx.url}/whole`)).body, WHOLE_SIZE);
  await compare(
    { qio: () => readWhole("web:/whole"), bare },
    [faster("Read 64 MiB over HTTP", "qio", "fetch", "bare", 0.8)],
    ROUNDS,
  );

  // By now nginx has logged the zip's requests, each with its status and the bytes that it sent.
  const sent = Array.from(
    readFileSync(`${nginx.root}/../zip.log`, "utf8").matchAll(/" \d+ (\d+) /g),
    ([, n]) => Number(n),
  );
  below("List a 1 GB zip over HTTP and read one entry", sent.length, "requests", 5);
  below("The same, beyond its directory", (sent.reduce((sum, n) => sum + n) - directorySize) / 1e6, "MB", 1);

  await probe("save", `${nginx.root}/records`);
  below(
    "Memory added by reading 1 GB of records over HTTP",
    await probe("read", "web:/records", nginx.url),
    "MB",
    128,
  );
}

export async function s3(): Promise<void> {
  await using ceph = await startCeph();
  const { settings } = ceph;
  const client = new S3(settings);
  using _client = { [Symbol.dispose]: () => client.destroy() };
  await client.createBucket({ Bucket: "bench" });
  using _s3 = mount("s3:", new S3FileSystem({ client, bucket: "bench" }));

  await saveFile("s3:/whole", Buffer.alloc(WHOLE_SIZE, "whole"));
  const bare = async () =>
    drain((await client.getObject({ Bucket: "bench", Key: "whole" })).Body, WHOLE_SIZE);
  await compare(
    { qio: () => readWhole("s3:/whole"), bare },
    [faster("Read 64 MiB from S3", "qio", "GetObject", "bare", 0.8)],
    ROUNDS,
  );

  below(
    "Memory added by saving 1 GB of records to S3",
    await probe("save", "s3:/records", settings),
    "MB",
    128,
  );
  below(
    "Memory added by reading 1 GB of records from S3",
    await probe("read", "s3:/records", settings),
    "MB",
    128,
  );

  await Promise.all(times(8, () => probe("count", "s3:/count", settings)));
  below(
    "Eight processes update one S3 object 25 times each",
    Math.abs(200 - Number(await readText("s3:/count"))),
    "lost or doubled",
    0,
  );

  await saveFile("s3:/kept", "old");
  const child = start("hang", "s3:/kept", settings);
  await once(child.stdout as NodeJS.ReadableStream, "data");
  child.kill("SIGKILL");
  await once(child, "close");
  strictEqual((await client.listMultipartUploads({ Bucket: "bench" })).Uploads?.length, 1);
  below(
    "A process is killed in mid-save to S3",
    Number((await readText("s3:/kept")) !== "old"),
    "objects changed",
    0,
  );
}

export async function archives(): Promise<void> {
  using folder = new TemporaryDir();
  const path = folder.filePath("a.zip");
  const data = Buffer.alloc(WHOLE_SIZE, times(20_000, line).join(""));
  writeFileSync(path, buildZip([{ name: "a", data, method: 8 }]));
  await using archive = await AsyncFile.open(path);
  using _zip = mount("zip:", await ZipFileSystem.open(archive));

  /** Hides `node:zlib`, which leaves the code that browsers run. */
  async function portably(): Promise<void> {
    const { getBuiltinModule } = process;
    Object.assign(process, { getBuiltinModule: undefined });
    await readWhole("zip:/a").finally(() => Object.assign(process, { getBuiltinModule }));
  }
  const unzip = () => execFileSync("unzip", ["-tq", path]);
  const work = "Stream a deflated zip entry";
  const rows = [
    faster(work, "qio", "unzip", "unzip"),
    faster(work, "qio", "the same without node:zlib", "portably"),
  ];
  await compare({ qio: () => readWhole("zip:/a"), portably, unzip }, rows, { rounds: 3 });

  writeFileSync(path, buildZip([{ name: "a", data: Buffer.alloc(2 ** 30), method: 8 }]));
  below("Memory added by streaming a zip entry of 1 GiB", await probe("unzip", path), "MB", 128);
}
