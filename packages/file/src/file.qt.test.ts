import { IOError, OpenMode } from "@qio/iodevice";
import { qtMajors, runOracle } from "@qio/qt-oracle";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diskFolder, places, put } from "../test/places.ts";
import { File } from "./index.ts";

const { ReadOnly, WriteOnly, ReadWrite, Append, Truncate, Text, Unbuffered, NewOnly, ExistingOnly } =
  OpenMode;
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const call = (name, argument = fc.constant(undefined)) => fc.tuple(fc.constant(name), argument);

const bytes = fc
  .array(fc.constantFrom(0, 10, 10, 13, 97, 98, 99, 100, 255), { maxLength: 12, size: "max" })
  .map((list) => Uint8Array.from(list));
const mode = fc
  .tuple(
    fc.constantFrom(ReadOnly, WriteOnly, ReadWrite, ReadWrite, ReadWrite, Append, ReadWrite | Append),
    fc.constantFrom(0, 0, 0, 0, 0, Truncate, NewOnly, ExistingOnly),
    fc.constantFrom(0, Unbuffered),
    fc.constantFrom(0, 0, Text),
  )
  .map((flags) => flags.reduce((all, flag) => all | flag));
const anyCall = fc.oneof(
  ...["read", "peek", "skip"].map((name) => call(name, fc.nat(6))),
  ...["seek", "seek", "resize"].map((name) => call(name, fc.nat(16))),
  ...["readAll", "readLine", "getChar", "flush", "reset", "pos", "size", "atEnd", "bytesAvailable"].map(
    (name) => call(name),
  ),
  ...["startTransaction", "commitTransaction", "rollbackTransaction"].map((name) => call(name)),
  call("readLine", fc.integer({ min: 1, max: 8 })),
  call("write", bytes),
  call("putChar", fc.nat(255)),
  call("ungetChar", fc.nat(255)),
);
const sequence = fc.record({
  initial: fc.option(bytes, { freq: 10 }),
  bufferSize: fc.constantFrom(1, 3, 16, 65_536),
  mode,
  calls: fc.array(anyCall, { maxLength: 40, size: "max" }),
});

function answer(file, name, argument) {
  try {
    const result = typeof file[name] === "function" ? file[name](argument) : Number(file[name]);
    if (name === "open") return String(file.openMode);
    return result instanceof Uint8Array ? hex(result) : String(result ?? "ok");
  } catch (error) {
    if (error instanceof IOError) return "failed";
    throw error;
  }
}

/**
 * In Text mode, whether Qt's readLine keeps a carriage return with no line feed after it depends on what it has
 * buffered. Such a file therefore gets none, and CRLF only if no write can break the pair.
 */
function forTextMode({ initial, calls, mode, ...rest }) {
  const ending = mode & (WriteOnly | Append | NewOnly) ? [10] : [13, 10];
  const tidy = (data) =>
    Uint8Array.from([...data].flatMap((byte) => (byte === 13 ? [] : byte === 10 ? ending : byte)));
  const argumentOf = (name, argument) => {
    if (name === "write") return tidy(argument);
    return name === "readLine" ? undefined : name.endsWith("Char") && argument === 13 ? 14 : argument;
  };
  return {
    ...rest,
    mode,
    initial: initial && tidy(initial),
    calls: calls.map(([name, argument]) => [name, argumentOf(name, argument)]),
  };
}

/** Makes the calls on a File, and gives Qt's script with our answers. Each way round a call is a listed departure. */
function play({ initial, bufferSize, mode, calls }, path, qtPath) {
  if (initial) for (const name of [path, qtPath]) put(name, initial);
  const file = new File(path, { bufferSize });
  const steps = [[`new\t${qtPath}`, "ok"]];
  const step = (
    name,
    argument = undefined,
    word = argument instanceof Uint8Array ? hex(argument) : argument,
  ) => {
    steps.push([`${name}\t${word ?? ""}`, answer(file, name, argument)]);
    return steps.at(-1)[1];
  };
  const moveQt = (pos) => steps.push([`seek\t${pos}`, "ok"]);

  step("open", mode & (WriteOnly | Append) ? mode : mode & ~Truncate);
  for (const [name, argument] of file.isOpen ? calls : []) {
    // Where we throw, Qt only prints a warning.
    if (/read|peek|skip|getChar/.test(name) && !file.isReadable) continue;
    if (name.endsWith("Transaction") && file.isTransactionStarted === (name === "startTransaction")) continue;
    if (name === "readLine") {
      step(name, argument, argument && argument + 1);
    } else if (name === "ungetChar") {
      // Qt forgets a byte that the file does not hold at moments of its own, so one like that is read at once.
      const byte = file.isTransactionStarted ? -1 : Number(step("getChar"));
      if (byte >= 0) step(name, argument % 2 ? byte : argument);
      if (byte >= 0 && argument % 2 === 0) step("getChar");
    } else if (name === "resize") {
      // Qt goes by how far it has read ahead, and keeps those bytes. Going away and back empties its buffer.
      for (const pos of [1000, file.pos]) moveQt(pos);
      if (file.isWritable || argument >= file.pos) step(name, argument);
    } else {
      if (mode & Append && (name === "putChar" || argument?.length > 0)) moveQt(file.size);
      step(name, argument);
    }
  }
  for (const name of ["pos", "size", "atEnd", "close"]) step(name);
  using reader = new File(path);
  answer(reader, "open", ReadOnly);
  return [...steps, [`contents\t${qtPath}`, answer(reader, "readAll")]];
}

describe.each(qtMajors)("beside the QFile of Qt %i", (major) => {
  test.each(places)("random calls give the same answers and contents %s", (_, makeFolder) => {
    const [folder, qtFolder] = [makeFolder(), diskFolder()];
    const runs = fc
      .sample(sequence, { seed: major, numRuns: 3000 })
      .map((sample) => (sample.mode & Text ? forTextMode(sample) : sample))
      .map((sample, index) => play(sample, `${folder}/${index}`, `${qtFolder}/${index}`));
    const script = runs.flat().map(([line]) => `${line}\n`);
    const answers = runOracle("file-calls", major, [], script.join("")).toString().split("\n").values();
    for (const steps of runs) {
      const theirs = steps.map(([line]) => `${line} -> ${answers.next().value}`);
      expect(steps.map((step) => step.join(" -> ")).join("\n")).toBe(theirs.join("\n"));
    }
    expect(script.length).toBeGreaterThan(50_000);
  });
});
