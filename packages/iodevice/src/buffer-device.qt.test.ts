import { qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { BufferDevice, OpenMode } from "./index.ts";

function trace(calls) {
  const device = new BufferDevice(Buffer.from("ab\ncd"));
  return calls.map((call) => {
    const [name, number] = call.split(":");
    const result = device[name](number && Number(number));
    const states = ["isOpen", "isReadable", "isWritable", "isTextModeEnabled", "isTransactionStarted"];
    return [
      typeof result === "object" ? Buffer.from(result).toString("hex") : result,
      device.pos,
      device.size,
      device.bytesAvailable,
      [device.atEnd, device.canReadLine(), ...states.map((state) => device[state])].map(Number).join(""),
      device.openMode,
    ].join(" ");
  });
}

// QBuffer adds Unbuffered to the mode that it reports, as a matter of its own workings.
const withoutUnbuffered = (line) => line.replace(/\d+$/, (mode) => mode & ~OpenMode.Unbuffered);

describe.each(qtMajors)("a BufferDevice is as a QBuffer of Qt %i", (major) => {
  test.each([
    "open:1 peek:2 read:1 readLine readLine readLine reset skip:9 readAll",
    "open:1 read:0 peek:0 skip:0 read:9 seek:2 ungetChar:120 read:2",
    "open:3 startTransaction read:4 rollbackTransaction startTransaction read:1 commitTransaction",
    "open:3 seek:4 putChar:10 putChar:10 seek:3 readLine seek:9 reset readAll",
    "open:17 readLine readAll",
    "open:10 putChar:120 seek:5",
    "open:4 putChar:120",
  ])("in %s", (script) => {
    const calls = script.split(" ");
    const theirs = String(runOracle("device-calls", major, calls))
      .split("\n")
      .slice(0, -1);
    expect(trace(calls)).toEqual(theirs.map(withoutUnbuffered));
  });

  test.each([
    ["a closed buffer has no bytes available", "close", " 0 5 5 1000000", " 0 5 0 1000000"],
    ["a write-only buffer has no line to read", "open:2", " 0 5 5 0110100", " 0 5 5 0010100"],
    ["a line of at most 0 bytes is empty", "open:1 readLine:0", "61620a 3", " 0"],
  ])("except that %s", (_, script, theirs, ours) => {
    const calls = script.split(" ");
    expect(
      String(runOracle("device-calls", major, calls))
        .split("\n")
        .at(-2),
    ).toMatch(new RegExp(`^${theirs}`));
    expect(trace(calls).at(-1)).toMatch(new RegExp(`^${ours}`));
  });
});
