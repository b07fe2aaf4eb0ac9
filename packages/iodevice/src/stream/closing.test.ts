import { spawn } from "node:child_process";
import { once } from "node:events";
import { Duplex } from "node:stream";
import { buffer, text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { socketPair } from "../../test/loopback.ts";
import { StreamDevice } from "../index.ts";

const data = Buffer.alloc(2_000_000, "qio");

describe.each([
  ["a socket", (socket) => socket],
  ["a socket behind web streams", (socket) => Duplex.toWeb(socket)],
])("closing %s", (_, wrap) => {
  test.each([10, 200_000])(
    "delivers everything to a slow peer that answers each chunk with %i bytes",
    async (size) => {
      const [near, far] = await socketPair(false);
      const device = new StreamDevice(wrap(near));
      device.write(data);
      device.close();
      let received = 0;
      const wait = device.waitForBytesWritten().then(() => received);
      for await (const chunk of far) {
        received += chunk.length;
        if (far.writable) await new Promise((done) => far.write(Buffer.alloc(size), done));
        await sleep(1);
      }
      expect(received).toBe(data.length);
      expect(await wait).toBeGreaterThan(data.length - 200_000);
      expect(device.error).toBe("NoError");
    },
  );

  test("reports a peer that resets before it has read everything", async () => {
    const [near, far] = await socketPair();
    const device = new StreamDevice(wrap(near));
    device.write(data.subarray(0, 300_000));
    await device.waitForBytesWritten();
    device.close();
    far.resetAndDestroy();
    await expect(device.waitForBytesWritten()).rejects.toMatchObject({ kind: "WriteError" });
  });
});

test("gives up on a peer that never reads", async () => {
  const [near] = await socketPair();
  const device = new StreamDevice(near, { closeTimeout: 100 });
  device.write(Buffer.alloc(2 ** 26));
  device.close();
  await expect(device.waitForBytesWritten()).rejects.toMatchObject({
    kind: "TimeOutError",
    code: "ETIMEDOUT",
  });
  expect(near.destroyed).toBe(true);
});

test("gives up on a peer that talks for ever", async () => {
  const readable = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1)) });
  const device = new StreamDevice({ readable, writable: new WritableStream() }, { closeTimeout: 50 });
  device.write(data);
  device.close();
  await expect(device.waitForBytesWritten()).rejects.toMatchObject({ code: "ETIMEDOUT" });
});

test("is content with a silent peer that keeps its side open, and still serves it if it wakes", async () => {
  const [near, far] = await socketPair();
  const device = new StreamDevice(near);
  device.write(data.subarray(0, 100_000));
  device.close();
  await device.waitForBytesWritten();
  far.end("late");
  const [received] = await Promise.all([buffer(far), once(near, "close")]);
  expect([received.length, device.error]).toEqual([100_000, "NoError"]);
});

describe("a child's output and input", () => {
  const script = `let count = 0;
    process.stdin.on("data", (chunk) => process.stdout.write(\`\${(count += chunk.length)}\\n\`));
    process.stdin.on("end", () => console.error(count));`;
  const start = () => spawn(process.execPath, ["-e", script]);

  test("make one device", async () => {
    const child = start();
    const device = new StreamDevice({ readable: child.stdout, writable: child.stdin });
    device.write("abc");
    await device.closeWriteChannel();
    expect(await text(device)).toBe("3\n");
  });

  test("stay open after closing, until the child has read everything", async () => {
    const child = start();
    const device = new StreamDevice({ readable: child.stdout, writable: child.stdin });
    device.write(data);
    device.close();
    const [count] = await Promise.all([text(child.stderr), device.waitForBytesWritten()]);
    expect(count).toBe(`${data.length}\n`);
  });
});

test("a Node stream does not pair with a web stream", () => {
  const pair = { readable: new ReadableStream(), writable: new Duplex() };
  expect(() => new StreamDevice(pair)).toThrow("two Node streams or two web streams");
});
