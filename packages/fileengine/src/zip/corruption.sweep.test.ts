import { readFileSync } from "node:fs";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { IOError } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { alterations, FIXTURE_FILES, LINES, outcomeOf, readTree } from "../../test/archives.ts";

describe.each(["info-zip", "info-zip-64", "python"])("%s.zip", (name) => {
  const bytes = readFileSync(new URL(`fixtures/${name}.zip`, import.meta.url));

  test("cut off at any byte is refused", () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(outcomeOf(() => new ZipFileSystem(bytes.subarray(0, length)))).toBeInstanceOf(IOError);
    }
  });

  test("altered at any byte is refused, or gives only true contents", () => {
    for (const altered of alterations(bytes)) {
      const outcome = outcomeOf(() => readTree(new ZipFileSystem(altered)));
      if (outcome instanceof IOError) continue;
      // No checksum covers the flags that say how a name is encoded, or the slash that ends a folder's.
      const contents = Object.values(outcome).filter((text) => text !== "");
      expect(contents.sort()).toEqual([FIXTURE_FILES["hello.txt"], LINES]);
    }
  });
});
