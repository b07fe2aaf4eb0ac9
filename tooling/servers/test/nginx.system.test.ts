import { mkdirSync, mkdtempSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { HttpFileSystem } from "@qio/fileengine/http";
import { asyncFileSystemContract } from "@qio/fileengine/testing";
import { type Nginx, startNginx } from "@qio/servers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectBytes, mountForTest, numbered, opened, streamed } from "./support.ts";

/** The same folder, served in several ways. */
const locations = {
  plain: "",
  "no-ranges": "max_ranges 0;",
  "no-etag": "etag off;",
  gzip: "gzip on; gzip_types *; gzip_min_length 1;",
  // A filter that rewrites the body makes nginx send it in chunks, with no length, version or ranges.
  filtered: "sub_filter 'found in no file' ''; sub_filter_types *;",
  redirected: "rewrite ^/redirected/(.*) /plain/$1 redirect;",
};

let nginx: Nginx;
beforeAll(async () => {
  const rules = Object.entries(locations).map(
    ([name, rule]) => `location /${name}/ { alias root/; ${rule} }`,
  );
  nginx = await startNginx(rules.join("\n"));
});
afterAll(() => nginx?.[Symbol.asyncDispose]());

function site(location: string, files: Record<string, Uint8Array>) {
  const folder = mkdtempSync(`${nginx.root}/`);
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, bytes);
    // nginx's ETag counts whole seconds, so a change must be given a later one.
    utimesSync(`${folder}/${path}`, 1e9, 1e9);
  }
  return { folder, fileSystem: new HttpFileSystem(`${nginx.url}/${location}/${basename(folder)}/`) };
}

describe.each(Object.keys(locations))("%s", (location) => {
  const contract = asyncFileSystemContract({
    listable: false,
    create: (files) => site(location, files).fileSystem,
  });
  for (const { name, run } of contract) test(name, run);

  test("a large file can be streamed, and read out of order", async () => {
    const large = numbered(6 * 2 ** 20);
    mountForTest("web:", site(location, { large }).fileSystem);
    expectBytes(await streamed("web:/large"), large);
    const file = await opened("web:/large");
    for (const at of [5e6, 1e6]) expectBytes(await file.read(at, 10), large.subarray(at, at + 10));
  });
});

test.each(["plain", "no-etag"])(
  "a file that is replaced between two reads is ESTALE: %s",
  async (location) => {
    const { folder, fileSystem } = site(location, { a: numbered(300_000) });
    mountForTest("web:", fileSystem);
    const file = await opened("web:/a");
    writeFileSync(`${folder}/new`, Buffer.alloc(file.size));
    renameSync(`${folder}/new`, `${folder}/a`);
    await expect(file.read(200_000, 1)).rejects.toMatchObject({ code: "ESTALE" });
  },
);

test("a file that is rewritten in place during one download is ESTALE", async () => {
  const { folder, fileSystem } = site("plain", { a: Buffer.alloc(2 ** 26) });
  mountForTest("web:", fileSystem);
  const chunks = (await opened("web:/a")).chunks();
  await chunks.next();
  writeFileSync(`${folder}/a`, Buffer.alloc(2 ** 26, 1), { flag: "r+" });
  const rest = async () => {
    for await (const _ of chunks);
  };
  await expect(rest()).rejects.toMatchObject({ code: "ESTALE" });
});
