import { readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { diskFolder, opened, put } from "../../test/engines.ts";

const GiB = 2 ** 30;
const addressSpace = () =>
  Number(/VmSize:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) * 1024;

async function collectGarbage() {
  setFlagsFromString("--expose-gc");
  for (let round = 0; round < 5; round++) {
    runInNewContext("gc")();
    await delay(10);
  }
}

/** Moves a view's memory to a new buffer. */
async function transfer(view) {
  const stream = new ReadableStream({ type: "bytes", start: (controller) => controller.enqueue(view) });
  return (await stream.getReader().read()).value;
}

test("stale memory is safe under any buffer, yet mapping again and again does not use up the addresses", async () => {
  using engine = opened(put(`${diskFolder()}/sparse`, "text"), OpenMode.ReadWrite);
  engine.setSize(GiB);
  const heirs = [];
  for (const isMovedFirst of [false, true]) {
    const view = engine.map(0, 4);
    if (isMovedFirst) heirs.push(await transfer(view));
    engine.unmap(view);
    if (!isMovedFirst) heirs.push(await transfer(view));
  }
  const before = addressSpace();
  for (let round = 0; round < 500; round++) engine.unmap(engine.map(0, GiB));
  const [emptied, moved] = [engine.map(0, 4), engine.map(0, 4)];
  heirs.push(await transfer(moved));
  engine.close();
  await collectGarbage();
  expect(addressSpace() - before).toBeLessThan(80 * GiB);
  expect([emptied.length, emptied[0], ...heirs.map((heir) => heir[0])]).toEqual([0, undefined, 0, 0, 0]);
});
