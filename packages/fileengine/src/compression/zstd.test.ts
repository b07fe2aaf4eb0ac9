import { RccFileSystem } from "@qio/fileengine/rcc";
import { expect, test } from "vitest";
import { outcomeOf, readTree } from "../../test/archives.ts";
import { rccWith } from "../../test/build-rcc.ts";

const MAGIC = "28b52ffd";
/** The last block: five times `a`. */
const RUN = "2b0000 61";

function read(hex: string, maxInflatedBytes?: number) {
  const frame = Buffer.from(hex.replaceAll(" ", ""), "hex");
  return outcomeOf(() => readTree(new RccFileSystem(rccWith(frame, 4), { maxInflatedBytes })).file);
}

test.each([
  ["a run", `20 05 ${RUN}`, "aaaaa"],
  ["raw bytes, then a run", `20 07 100000 6263 ${RUN}`, "bcaaaaa"],
  ["a window and an eight-byte size", `c0 00 0500000000000000 ${RUN}`, "aaaaa"],
  ["a checksum", `24 05 ${RUN} 00000000`, "aaaaa"],
  ["a literal and a match of it", "20 04 450000 0861 01 54 010000 01", "aaaa"],
  ["nothing", "20 00 010000", ""],
])("a frame of %s is read", (_, hex, text) => {
  expect(read(MAGIC + hex)).toBe(text);
});

test.each([
  ["a size of 2 GB", `a0 00000078 ${RUN}`, "EFBIG", "it inflates to 2013265920 bytes"],
  [
    "a size whose low half looks small",
    `e0 0500000001000000 ${RUN}`,
    "EFBIG",
    "it inflates to 4294967301 bytes",
  ],
  ["a window of 1 GiB", `80 a0 05000000 ${RUN}`, "EFBIG", "asks for a window of 1073741824 bytes"],
  ["more than it gives", `a0 00000008 ${RUN}`, "EIO", "it inflates to 5 of its stated 134217728 bytes"],
  ["less than it gives", `20 04 ${RUN}`, "EIO", "it inflates past its stated 4 bytes"],
  ["no size", `00 00 ${RUN}`, "EIO", "does not state its size"],
  ["a dictionary", `21 01 05 ${RUN}`, "ENOTSUP", "needs a dictionary"],
  ["a block of 2 MB", "a0 ffff1f00 fbffff 61", "EIO", "invalid block"],
  ["no last block", "20 05 2a0000 61", "EIO", "invalid block"],
  ["a second frame", `20 05 ${RUN} ${MAGIC} 20 05 ${RUN}`, "EIO", "followed by other data"],
  ["a match from before its start", "20 04 450000 0861 01 54 010200 05", "EIO", "invalid block"],
  [
    "98,047 matches of 64 kB in nine bytes",
    "a0 00000200 4d0000 00 ffffff 54 000034 01",
    "EIO",
    "invalid block",
  ],
])("a frame that claims %s is refused", (_, hex, code, reason) => {
  expect(read(MAGIC + hex)).toMatchObject({ code, message: expect.stringContaining(reason) });
});

test("with no limit, a claim still gets no memory", () => {
  expect(read(`${MAGIC} e0 0000000000010000 ${RUN}`, Infinity)).toMatchObject({ code: "EIO" });
  expect(read(`${MAGIC} 80 f8 05000000 ${RUN}`, Infinity)).toBe("aaaaa");
});
