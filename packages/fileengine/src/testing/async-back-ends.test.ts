import { BlobFileSystem } from "@qio/fileengine/browser";
import { RccFileSystem } from "@qio/fileengine/rcc";
import {
  type AsyncContractOptions,
  asyncFileSystemContract,
  checkAsyncFileSystem,
} from "@qio/fileengine/testing";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { zipOf } from "@qio/zip-builder";
import { describe, expect, test } from "vitest";
import { rccOf } from "../../test/build-rcc.ts";

const blobsOf = (files: Record<string, Uint8Array>) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [path, new Blob([bytes])]));

const backEnds: Record<string, AsyncContractOptions> = {
  blobs: { create: (files) => new BlobFileSystem(blobsOf(files)) },
  "a blocking rcc": { create: (files) => new RccFileSystem(rccOf(files)) },
  "a blocking zip": { create: (files) => new ZipFileSystem(zipOf(files)) },
};

describe.each(Object.entries(backEnds))("%s", (_, options) => {
  for (const { name, run } of asyncFileSystemContract(options)) test(name, run);
});

test("the suite names the rule that a file system breaks", async () => {
  class IgnoresPositions extends BlobFileSystem {
    override async open(path: string) {
      const reader = await super.open(path);
      return { ...reader, read: (_: number, length: number) => reader.read(0, length) };
    }
  }
  const checking = checkAsyncFileSystem({ create: (files) => new IgnoresPositions(blobsOf(files)) });
  await expect(checking).rejects.toThrow(/breaks 1 of \d+ rules:\n- ranges can be read in any order/);
});
