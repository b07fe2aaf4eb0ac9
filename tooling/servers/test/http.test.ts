import { AsyncFile, File } from "@qio/file";
import { HttpFileSystem, type HttpFileSystemOptions } from "@qio/fileengine/http";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { IOError } from "@qio/iodevice";
import { type Faults, sendFile } from "@qio/servers";
import { zipOf } from "@qio/zip-builder";
import { describe, expect, test } from "vitest";
import { expectBytes, mountForTest, numbered, opened, served, streamed } from "./support.ts";

const contents = numbered(300_000);
/** More than is ever held whole. */
const large = numbered(5 * 2 ** 20);

async function mounted(answer: Parameters<typeof served>[0], options?: HttpFileSystemOptions) {
  const server = await served(answer);
  mountForTest("web:", new HttpFileSystem(`${server.url}/base/`, options));
  return server;
}

describe.each<Faults>([
  {},
  { ignoresRange: true },
  { ignoresRange: true, isChunked: true },
  { ignoresRange: true, compresses: true },
  { compresses: true },
  { maxRange: 50_000 },
  { etag: null },
  { etag: 'W/"weak"' },
])("a server with %j", (faults) => {
  test.each([0, 1, contents.length, large.length])("gives a file of %i bytes", async (size) => {
    const bytes = large.subarray(0, size);
    const packed = faults.compresses ? Buffer.alloc(size, bytes.subarray(0, 1001)) : bytes;
    await mounted((response) => sendFile(response, packed, faults));
    expect((await AsyncFile.info("web:/a")).size).toBe(size);
    const file = await opened("web:/a");
    for (const at of [size >> 1, size >> 2])
      expectBytes(await file.read(at, 99), packed.subarray(at, at + 99));
    expectBytes(await streamed("web:/a"), packed);
  });
});

describe("requests", () => {
  test("a small file takes one", async () => {
    const { requests } = await mounted((response) => sendFile(response, contents.subarray(0, 1000)));
    await streamed("web:/a");
    expect(requests).toHaveLength(1);
  });

  test("a zip's listing and one entry take four, of a small part of it", async () => {
    const zip = zipOf({ before: large, small: Buffer.from("Hello"), after: large }, 0);
    const { requests } = await mounted((response) => sendFile(response, zip));
    mountForTest("zip:", await ZipFileSystem.open(await opened("web:/a.zip")));
    expect(String(await streamed("zip:/small"))).toBe("Hello");
    const lengths = requests
      .map(({ headers }) => headers.range.slice(6).split("-"))
      .map(([from, to]) => to - from);
    expect(lengths.length).toBeLessThanOrEqual(4);
    expect(lengths.reduce((sum, length) => sum + length)).toBeLessThan(400_000);
  });

  test("reading in order takes one download where there are no ranges", async () => {
    const { requests } = await mounted((response) => sendFile(response, large, { ignoresRange: true }));
    const file = await opened("web:/a");
    for (let at = 0; at < file.size; at += 40_000) {
      expectBytes(await file.read(at, 40_000), large.subarray(at, at + 40_000));
    }
    // One opens the file, and one checks its version at the end.
    expect(requests).toHaveLength(3);
  });

  test("the blocking File makes none, and names AsyncFile", async () => {
    const { requests } = await mounted((response) => sendFile(response, contents));
    expect(() => File.open("web:/a")).toThrow(/AsyncFile/);
    expect(requests).toEqual([]);
  });
});

describe("a file that changes", () => {
  test.each<[string, Uint8Array | undefined, Faults]>([
    ["its ETag", contents, { etag: '"2"' }],
    ["its size", large, {}],
    ["its size, to less than the range", contents.subarray(0, 10), {}],
    ["into none", undefined, {}],
  ])("%s between two reads is ESTALE", async (_, next, faults) => {
    await mounted((response, index) => {
      if (index === 0) sendFile(response, contents);
      else if (next) sendFile(response, next, faults);
      else response.writeHead(404).end();
    });
    await expect((await opened("web:/a")).read(200_000, 1)).rejects.toMatchObject({ code: "ESTALE" });
  });

  test("while a dropped download waits to go on is ESTALE", async () => {
    await mounted((response, index) =>
      sendFile(response, contents, { dropsAfter: 1e5, etag: `"${index >> 1}"` }),
    );
    await expect(streamed("web:/a")).rejects.toMatchObject({ code: "ESTALE" });
  });

  test("cannot be told on a server with no versions, so a dropped download does not go on", async () => {
    await mounted((response) => sendFile(response, large, { dropsAfter: 3e6, etag: null }));
    await expect(streamed("web:/a")).rejects.toMatchObject({ code: "ECONNRESET" });
  });
});

describe("failures", () => {
  test("a download that keeps being dropped goes on from where it was", async () => {
    await mounted((response) => sendFile(response, large, { dropsAfter: 15e5 }), { maxRetries: 1 });
    expectBytes(await streamed("web:/a"), large);
  });

  test.each([429, 503, 0])("%i is tried again, a bounded number of times", async (status) => {
    const { requests } = await mounted(
      (response, index) => {
        if (index === 3) sendFile(response, contents.subarray(0, 9));
        else if (status) response.writeHead(status).end();
        else response.destroy();
      },
      { maxRetries: 1 },
    );
    const failure = { code: status ? "EAGAIN" : "ECONNRESET", message: expect.stringContaining("2 tries") };
    await expect(streamed("web:/a")).rejects.toMatchObject(failure);
    expect(await streamed("web:/a")).toHaveLength(9);
    expect(requests).toHaveLength(4);
  });

  test.each([
    [401, {}, "EACCES"],
    [404, {}, "ENOENT"],
    [418, {}, "EIO"],
    [429, { "retry-after": "3600" }, "EAGAIN"],
    [302, { location: "file:///a" }, "EIO"],
  ])("%i with %j is %s at once", async (status, headers, code) => {
    const { requests } = await mounted((response) => response.writeHead(status, headers).end());
    const error = await streamed("web:/a").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(IOError);
    expect([error.code, error.path, requests.length]).toEqual([code, "web:/a", 1]);
  });

  test("a range from the wrong place is refused", async () => {
    await mounted((response, index) => {
      if (index > 0) response.req.headers.range = "bytes=250000-260000";
      sendFile(response, contents);
    });
    await expect(streamed("web:/a")).rejects.toMatchObject({ code: "EIO" });
  });

  test.each([
    ["before its headers", () => {}],
    ["in a body", (response) => sendFile(response, contents, { stallsAfter: 1000 })],
  ])("a server that stalls %s times out", async (_, answer) => {
    await mounted(answer, { timeout: 50 });
    await expect(streamed("web:/a")).rejects.toMatchObject({ code: "ETIMEDOUT", kind: "TimeOutError" });
  });

  test.each(["signal", "close"])("%s ends a download, and its connection", async (way) => {
    let hasClosed: Promise<unknown> | undefined;
    await mounted((response) => {
      hasClosed = new Promise((resolve) => response.on("close", resolve));
      sendFile(response, contents, { stallsAfter: 100_000 });
    });
    const controller = new AbortController();
    const file = await opened("web:/a", { signal: controller.signal });
    const reading = (async () => {
      for await (const _ of file) way === "signal" ? controller.abort({ code: "mine" }) : file.close();
    })();
    await expect(reading).rejects.toMatchObject({ code: way === "signal" ? "mine" : "EBADF" });
    await hasClosed;
  });

  test.each([{ timeout: 0 }, { maxRetries: -1 }, { maxRetries: Infinity }])("%o is refused", (options) => {
    expect(() => new HttpFileSystem("http://127.0.0.1/", options)).toThrow(RangeError);
  });
});
