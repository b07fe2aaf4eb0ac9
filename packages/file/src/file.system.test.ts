import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { OpenMode } from "@qio/iodevice";
import { expect, onTestFinished, test } from "vitest";
import { diskFolder, failure, get, places, put, text } from "../test/places.ts";
import { Dir, DirIterator, File, FileInfo } from "./index.ts";

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;

function makeFifo() {
  const name = `${diskFolder()}/fifo`;
  execFileSync("mkfifo", [name]);
  return name;
}

/** Both ends of a pipe, set to give EAGAIN rather than wait. */
function makePipe() {
  const name = makeFifo();
  return [fs.openSync(name, O_RDONLY | O_NONBLOCK), fs.openSync(name, O_WRONLY | O_NONBLOCK), name];
}

test("a file in /proc, whose size reads as 0, is read whole", () => {
  using file = File.open("/proc/self/limits");
  expect([file.size, file.atEnd]).toEqual([0, false]);
  expect(text(file.readAll())).toBe(fs.readFileSync("/proc/self/limits", "utf8"));
});

test("a pipe that pauses between lines gives both: EAGAIN is not the end", async () => {
  const [reading, writing] = makePipe();
  const child = spawn("sh", ["-c", "printf 'one\\ntw'; sleep 0.2; echo o"], {
    stdio: ["ignore", writing, "inherit"],
  });
  fs.closeSync(writing);
  using file = File.open(reading, OpenMode.ReadOnly, { autoClose: true });
  expect([text(file.readLine()), text(file.readLine()), file.atEnd]).toEqual(["one\n", "two\n", true]);
  await once(child, "exit");
});

test("writing to a full pipe waits for room, and to a broken one fails", async () => {
  const [reading, writing, name] = makePipe();
  const child = spawn("sh", ["-c", `sleep 0.2; head -c 300000 > "${name}.out"`], {
    stdio: [reading, "ignore", "inherit"],
  });
  fs.closeSync(reading);
  using file = File.open(writing, OpenMode.WriteOnly | OpenMode.Unbuffered, { autoClose: true });
  file.write("x".repeat(300_000));
  await once(child, "exit");
  expect(new FileInfo(`${name}.out`).size).toBe(300_000);
  expect(() => file.write("x")).toThrow(failure({ code: "EPIPE" }));
});

test("a FIFO opened by name is sequential", async () => {
  const name = makeFifo();
  const child = spawn("sh", ["-c", `printf text > "${name}"`]);
  using file = File.open(name);
  expect([file.isSequential, new FileInfo(name).type, text(file.readAll()), file.pos]).toEqual([
    true,
    "fifo",
    "text",
    0,
  ]);
  expect(() => file.seek(0)).toThrow(failure({ code: "ESPIPE" }));
  await once(child, "exit");
});

test("a descriptor of a regular file goes on where it stands, takes turns with its owner, and can seek", () => {
  const name = `${diskFolder()}/a`;
  const fd = fs.openSync(name, "w");
  fs.writeSync(fd, "theirs ");
  const file = File.open(fd, OpenMode.WriteOnly | OpenMode.Unbuffered, { autoClose: true });
  expect(file.pos).toBe(7);
  file.write("ours ");
  fs.writeSync(fd, "theirs ");
  file.write("ours");
  file.seek(0);
  file.write("T");
  file.close();
  expect(get(name)).toBe("Theirs ours theirs ours");
});

test.each(places)("positions are exact past 4 GiB %s", (_, makeFolder) => {
  const far = 5 * 2 ** 30 + 3;
  using file = File.open(`${makeFolder()}/sparse`, OpenMode.ReadWrite);
  file.seek(far);
  file.write("far");
  file.seek(2 ** 32 - 1);
  file.write("edge");
  expect([file.skip(far - file.pos - 1), text(file.readAll())]).toEqual([2 ** 30 - 1, "\0far"]);
  expect([file.pos, file.size]).toEqual([far + 3, far + 3]);
  file.resize(2 ** 32 + 1);
  file.seek(2 ** 32 - 2);
  expect(text(file.readAll())).toBe("\0ed");
});

test("a range past 4 GiB is mapped, and unmapping lets go of the file", () => {
  using file = File.open(`${diskFolder()}/sparse`, OpenMode.ReadWrite);
  file.seek(2 ** 32 + 5);
  file.write("far");
  const isMapped = () => get("/proc/self/maps").includes(file.fileName);
  const view = file.map(2 ** 32 + 5);
  expect([text(view), isMapped()]).toEqual(["far", true]);
  file.unmap(view);
  expect([[...view], isMapped()]).toEqual([[0, 0, 0], false]);
});

test("a name that is not UTF-8 can be listed, opened, renamed and removed", () => {
  const top = diskFolder();
  const folder = Buffer.from(`${top}/\xff`, "latin1");
  fs.mkdirSync(folder);
  fs.writeFileSync(Buffer.concat([folder, Buffer.from("/caf\xe9", "latin1")]), "text");
  const [, path] = new DirIterator(top, { recursive: true });
  expect([path, get(path), new FileInfo(path).canonicalFilePath]).toEqual([
    `${top}/\udcff/caf\udce9`,
    "text",
    path,
  ]);
  File.rename(path, `${path}\udc80`);
  expect(fs.readdirSync(folder, "latin1")).toEqual(["caf\xe9\x80"]);
  File.remove(`${path}\udc80`);
  new Dir(`${top}/\udcff`).rmdir();
  expect(fs.readdirSync(top)).toEqual([]);
});

test("the name codec can be replaced", () => {
  const top = diskFolder();
  File.setEncodingFunction((name) => Buffer.from(name, "latin1"));
  File.setDecodingFunction((bytes) => Buffer.from(bytes).toString("latin1"));
  onTestFinished(() => {
    File.setEncodingFunction(undefined);
    File.setDecodingFunction(undefined);
  });
  put(`${top}/é`);
  expect([fs.readdirSync(top, "hex"), new Dir(top).entryList()]).toEqual([["e9"], ["é"]]);
});

test("leaving a walk early closes every folder that it had open", () => {
  const top = diskFolder();
  new Dir(`${top}/a/b/c`).mkdir({ parents: true });
  const openCount = () => fs.readdirSync("/proc/self/fd").length;
  const before = openCount();
  for (const path of new DirIterator(top, { recursive: true })) {
    if (!path.endsWith("/c")) continue;
    expect(openCount()).toBe(before + 3);
    break;
  }
  expect(openCount()).toBe(before);
});

test("a file moves between two devices", () => {
  const other = fs.mkdtempSync("/dev/shm/qio-file-");
  onTestFinished(() => fs.rmSync(other, { recursive: true }));
  const name = put(`${diskFolder()}/a`, "text");
  expect(fs.statSync(name).dev).not.toBe(fs.statSync(other).dev);
  File.rename(name, `${other}/a`);
  expect([get(`${other}/a`), File.exists(name), fs.readdirSync(other)]).toEqual(["text", false, ["a"]]);
});
