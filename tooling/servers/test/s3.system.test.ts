import { randomUUID } from "node:crypto";
import { request, type ServerResponse } from "node:http";
import { inspect } from "node:util";
import { S3 } from "@aws-sdk/client-s3";
import { AsyncDir, AsyncFile } from "@qio/file";
import { S3FileSystem } from "@qio/fileengine/s3";
import { asyncFileSystemContract } from "@qio/fileengine/testing";
import { saveFile, updateFile } from "@qio/savefile";
import { type Ceph, startCeph } from "@qio/servers";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { expectBytes, mountForTest, numbered, served, streamed } from "./support.ts";

const Bucket = "files";
/** Three parts. */
const large = numbered(11 * 2 ** 20);
const increment = (bytes) => String(Number(bytes && Buffer.from(bytes).toString()) + 1);

let ceph: Ceph;
let s3: S3;
beforeAll(async () => {
  ceph = await startCeph();
  s3 = new S3(ceph.settings);
  await s3.createBucket({ Bucket });
});
afterAll(async () => {
  s3?.destroy();
  await ceph?.[Symbol.asyncDispose]();
});

/** Mounts a new folder of the bucket at `s3:`, through a client with these `settings`, and gives its prefix. */
function mounted(settings = {}, options = {}): string {
  const prefix = `${randomUUID()}/`;
  const client = new S3({ ...ceph.settings, ...settings });
  onTestFinished(() => client.destroy());
  mountForTest("s3:", new S3FileSystem({ client, bucket: Bucket, prefix, ...options }));
  return prefix;
}

/** Like `mounted`, with a relay in between. `pass` sends the request on, and gives Ceph's answer to `relay`. */
async function mountedBehind(
  meddle: (response: ServerResponse, pass: (relay?) => void) => void,
  options = {},
) {
  const { url } = await served((response) => {
    const { url: path, method, headers } = response.req;
    const faithfully = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    meddle(response, (relay = faithfully) => {
      const onward = request(ceph.settings.endpoint + path, { method, headers }, relay);
      response.req.pipe(onward.on("error", () => response.destroy()));
    });
  });
  return mounted({ endpoint: url, maxAttempts: 1 }, options);
}

const stored = async (Key: string) => (await s3.getObject({ Bucket, Key })).Body.transformToByteArray();
const storedText = async (Key: string) => Buffer.from(await stored(Key)).toString();
const uploadsBelow = async (Prefix: string) =>
  (await s3.listMultipartUploads({ Bucket, Prefix })).Uploads ?? [];

describe("the contract", () => {
  const create = () => new S3FileSystem({ client: s3, bucket: Bucket, prefix: randomUUID() });
  for (const { name, run } of asyncFileSystemContract({ writable: true, create })) test(name, run);
});

describe("listing", () => {
  test("goes through every page", async () => {
    const prefix = mounted();
    const names = Array.from({ length: 1010 }, (_, index) => String(1e4 + index));
    for (let at = 0; at < names.length; at += 50) {
      await Promise.all(
        names.slice(at, at + 50).map((name) => s3.putObject({ Bucket, Key: prefix + name, Body: name })),
      );
    }
    expect(await new AsyncDir("s3:/").entryList()).toEqual(names);
  });

  test("gives names as other clients wrote them, and leaves out those that no path can spell", async () => {
    const prefix = mounted();
    const names = ["100%", "a b", "a+b", "d +%41/<&>", "q?#", "x\u0001y"];
    for (const name of [...names, "/hidden"]) await s3.putObject({ Bucket, Key: prefix + name, Body: name });
    expect(await new AsyncDir("s3:/").entryList({ recursive: true })).toEqual([...names, "d +%41"].sort());
    for (const name of names) expect(String(await streamed(`s3:/${name}`))).toBe(name);
  });
});

describe("saving", () => {
  test("a large file goes in parts, and keeps the object's description", async () => {
    const Key = `${mounted()}a`;
    await s3.putObject({ Bucket, Key, Body: "old", ContentType: "image/png", Metadata: { owner: "ada" } });
    await saveFile("s3:/a", large);
    expectBytes(await stored(Key), large);
    expectBytes(await streamed("s3:/a"), large);
    expect(await s3.headObject({ Bucket, Key })).toMatchObject({
      ETag: expect.stringMatching(/-3"$/),
      ContentType: "image/png",
      Metadata: { owner: "ada" },
    });
  });

  test.each(["source", "signal"])("an upload that its %s ends is aborted", async (way) => {
    const prefix = mounted();
    await saveFile("s3:/a", "old");
    const controller = new AbortController();
    async function* data() {
      yield large;
      expect(await uploadsBelow(prefix)).toHaveLength(1);
      if (way === "source") throw "enough";
      controller.abort("enough");
    }
    await expect(saveFile("s3:/a", data(), { signal: controller.signal })).rejects.toBe("enough");
    expect([await storedText(`${prefix}a`), await uploadsBelow(prefix)]).toEqual(["old", []]);
  });

  test("an upload whose part is refused is aborted", async () => {
    const prefix = await mountedBehind((response, pass) => {
      if (!response.req.url.includes("partNumber=2")) return pass();
      response.req.resume().on("end", () => response.writeHead(507).end());
    });
    await expect(saveFile("s3:/a", large)).rejects.toMatchObject({ code: "ENOSPC", outcome: "unchanged" });
    expect([await AsyncFile.exists("s3:/a"), await uploadsBelow(prefix)]).toEqual([false, []]);
  });

  test("writers that race lose no update", async () => {
    const prefix = mounted();
    let calls = 0;
    // Each has a mount of its own, so that they do not queue behind each other.
    const writers = Array.from({ length: 8 }, async (_, index) => {
      mountForTest(`writer${index}:`, new S3FileSystem({ client: s3, bucket: Bucket, prefix }));
      for (let round = 0; round < 5; round++) {
        await updateFile(`writer${index}:/count`, (bytes) => {
          calls++;
          return increment(bytes);
        });
      }
    });
    await Promise.all(writers);
    expect(await storedText(`${prefix}count`)).toBe("40");
    expect(calls).toBeGreaterThan(40);
  });
});

describe("a bad connection", () => {
  test.each([503, 429, 0])("each request may first fail with %i", async (status) => {
    let count = 0;
    const seen = new Set();
    await mountedBehind((response, pass) => {
      const what = `${response.req.method} ${response.req.url}`;
      if (seen.delete(what)) return pass();
      seen.add(what);
      count++;
      response.req.resume().on("end", () => (status ? response.writeHead(status).end() : response.destroy()));
    });
    await saveFile("s3:/a", large);
    expectBytes(await streamed("s3:/a"), large);
    expect(count).toBeGreaterThan(6);
  });

  test("a download that is dropped goes on from where it was", async () => {
    const prefix = await mountedBehind((response, pass) =>
      pass((answer) => {
        let length = 0;
        response.writeHead(answer.statusCode, answer.headers);
        answer.on("data", (chunk) => {
          length += chunk.length;
          if (length > 4e6) for (const side of [answer, response]) side.destroy();
        });
        answer.pipe(response);
      }),
    );
    await s3.putObject({ Bucket, Key: `${prefix}a`, Body: large });
    expectBytes(await streamed("s3:/a"), large);
  });

  test.each([
    ["stored", "nobody", undefined, "2"],
    ["stored", "qio", undefined, "20"],
    ["stored", "another program", "unknown", "70"],
    ["dropped", "nobody", undefined, "2"],
    ["dropped", "qio", undefined, "11"],
  ])(
    "an update that is %s without an answer, after which %s writes, counts once",
    async (fate, rival, ...expected) => {
      let puts = 0;
      const prefix = await mountedBehind((response, pass) => {
        if (response.req.method !== "PUT" || puts++ > 0) return pass();
        async function fail(unread) {
          unread.resume();
          if (rival === "qio") await updateFile("rival:/count", (bytes) => [bytes, "0"]);
          if (rival === "another program") await s3.putObject({ Bucket, Key: `${prefix}count`, Body: "70" });
          response.destroy();
        }
        return fate === "stored" ? pass(fail) : fail(response.req);
      });
      mountForTest("rival:", new S3FileSystem({ client: s3, bucket: Bucket, prefix }));
      await s3.putObject({ Bucket, Key: `${prefix}count`, Body: "1" });
      const outcome = await updateFile("s3:/count", increment).catch((error) => error.outcome);
      expect([outcome, await storedText(`${prefix}count`)]).toEqual(expected);
    },
  );

  test("a server that stalls times out", async () => {
    await mountedBehind(() => {}, { timeout: 100 });
    await expect(streamed("s3:/a")).rejects.toMatchObject({ code: "ETIMEDOUT" });
    await expect(saveFile("s3:/a", "x")).rejects.toMatchObject({ code: "ETIMEDOUT", outcome: "unchanged" });
  });
});

describe("errors", () => {
  test("wrong keys are EACCES, and are not shown", async () => {
    mounted({ credentials: { accessKeyId: "HIDDEN-id", secretAccessKey: "HIDDEN-key" } });
    for (const run of [
      () => streamed("s3:/a"),
      () => saveFile("s3:/a", "x"),
      () => new AsyncDir("s3:/").entryList(),
    ]) {
      const error = await run().catch((thrown) => thrown);
      expect(error.code).toBe("EACCES");
      expect(inspect(error, { depth: 9, showHidden: true })).not.toContain("HIDDEN");
    }
  });

  test("a missing bucket is named, and is not taken for a missing file", async () => {
    mounted({}, { bucket: "missing" });
    for (const run of [() => AsyncFile.exists("s3:/a"), () => updateFile("s3:/a", increment)]) {
      await expect(run()).rejects.toThrow(/NoSuchBucket/);
    }
  });
});
