import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { demo, sample, scratchFolder } from "../test/run.ts";

const bytes = readFileSync(sample);

test("prints the sample, and the changed copy", () => {
  const { status, stdout } = demo(scratchFolder());
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /"Front desk" {2}\["office","daytime"\].*Café Zürich ☕.*null.*"daytime","changed by qio"/s,
  );
  expect(readFileSync(sample)).toEqual(bytes);
});

test.each([
  ["missing", undefined, /^Cannot open .*in\.dat/],
  ["cut off", bytes.subarray(0, 90), /^Cannot read contacts\[1\]\.name at offset \d+: the data ends/],
  ["of another kind", Buffer.from("PK\x03\x04"), /its magic number is 0x504b0304, not 0xa0b0c0d0/],
  ["too long", Buffer.concat([bytes, Buffer.of(1, 2)]), /2 bytes are left over/],
])("a file that is %s ends in one message, and nothing is lost", (_, contents, message) => {
  const folder = scratchFolder();
  const [source, target] = [join(folder, "in.dat"), join(folder, "out.dat")];
  if (contents) writeFileSync(source, contents);
  writeFileSync(target, "old");
  const before = readdirSync(folder);
  const { status, stderr } = demo(folder, source, target);
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(message)]]);
  expect([readFileSync(target, "utf8"), readdirSync(folder)]).toEqual(["old", before]);
});
