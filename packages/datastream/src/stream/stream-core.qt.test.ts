import { qtMajors, runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { fromHex } from "../../test/support.ts";
import { DataStream, Status } from "../index.ts";

const reads = { readUint8: 1, readInt16: 2, readInt32: 4 };
const ends = ["commitTransaction", "commitTransaction", "rollbackTransaction", "abortTransaction"];
const others = ["startTransaction", "startTransaction", "atEnd", "resetStatus", "status 1", "status 2"];

/**
 * Random calls, and what qio makes of each. It leaves out where qio departs: Qt reads on after a failure, and uses
 * up the bytes of a short read, which makes no difference once a transaction has gone back.
 */
function* script(pick) {
  const hex = "8102f3047506e708".slice(0, pick([0, 2, 6, 10, 16]));
  const stream = new DataStream(fromHex(hex), { throwOnError: false });
  yield { call: `open ${hex}`, outcome: "0 0 0" };
  let depth = 0;
  let isShort = false;
  for (let turn = 0; turn < 30; turn++) {
    const mayRead = stream.status === Status.Ok && !isShort;
    const call = pick([
      ...others,
      `byteOrder ${pick([0, 1])}`,
      ...(depth > 0 ? ends : []),
      ...(mayRead ? [...Object.keys(reads), ...Object.keys(reads)] : []),
    ]);
    const [name, argument] = call.split(" ");
    const wasShort = name in reads && stream.device.bytesAvailable < reads[name];
    let result = 0;
    if (name === "status") stream.status = Number(argument);
    else if (name === "byteOrder") stream.byteOrder = argument === "1" ? "little" : "big";
    else result = Number(name === "atEnd" ? stream.atEnd : (stream[name]() ?? 0));
    depth += name === "startTransaction" ? 1 : ends.includes(name) ? -1 : 0;
    isShort ||= wasShort;
    const hasEnded = depth === 0 && ends.includes(name);
    if (isShort && hasEnded && stream.status === Status.ReadPastEnd) isShort = false;
    yield { call, outcome: `${result} ${stream.status} ${isShort ? hex.length / 2 : stream.device.pos}` };
    const isKept = hasEnded || stream.status === Status.Ok || (depth === 1 && name === "startTransaction");
    if (isShort && isKept) return;
  }
}

test.each(qtMajors)("the status and nested transactions follow Qt %i", (major) => {
  let seed = 20_240_701;
  const pick = (choices) => {
    seed = (seed * 48_271) % 0x7fffffff;
    return choices[seed % choices.length];
  };
  const steps = Array.from({ length: 2000 }, () => [...script(pick)]).flat();
  const calls = steps.map(({ call }) => call);
  const outcomes = String(runOracle("stream-calls", major, [], calls.join("\n"))).split("\n");
  const first = steps.findIndex(({ outcome }, index) => outcome !== outcomes[index]);
  const shown = (list) =>
    calls.map((call, index) => `${call}: ${list[index]}`).slice(Math.max(0, first - 30), first + 1);
  expect(shown(steps.map(({ outcome }) => outcome))).toEqual(shown(outcomes));
  expect(steps.length).toBeGreaterThan(20_000);
});

test.each(qtMajors)("raw data is as in Qt %i, but for what a short read gives", (major) => {
  const calls = ["readRawData 2", "skipRawData 2", "readRawData 0", "readRawData 5", "skipRawData 5"];
  const script = calls.flatMap((call) => ["open 010203", call]);
  const inQt = String(runOracle("stream-calls", major, [], script.join("\n"))).split("\n");
  const inQio = calls.map((call) => {
    const stream = new DataStream(fromHex("010203"), { throwOnError: false });
    const [name, size] = call.split(" ");
    const result = stream[name](Number(size));
    return `${result.length ?? result} ${stream.status} ${stream.device.pos}`;
  });
  // Each is the count, the status and the position.
  expect(inQt.filter((_, index) => index % 2 === 1)).toEqual(["2 0 2", "2 0 2", "0 0 0", "3 1 3", "3 1 3"]);
  expect(inQio).toEqual(["2 0 2", "2 0 2", "0 0 0", "0 1 0", "0 1 3"]);
});
