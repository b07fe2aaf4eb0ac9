import { formatSettingsValue } from "@qio/datastream/settings";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyFile, anyValue } from "../../../../packages/datastream/test/settings-support.ts";
import { fileWith, qio, settingsSample } from "../../test/support.ts";

/** Gives `set` what `get` printed, for each key and in each form. Gives how many values went round. */
async function goRound(file: Buffer, ...flags: string[]): Promise<number> {
  const path = fileWith(file);
  const listed = await qio(["settings", path, "--json", ...flags]);
  let count = 0;
  for (const key of Object.keys(JSON.parse(listed.text || "{}")).filter((each) => /[^\\/]/.test(each))) {
    for (const form of [[], ["--json"], ["--bytes"]]) {
      const run = (args: string[], input?: Buffer) =>
        qio(["settings", path, ...flags, ...form, ...args], input);
      const printed = await run(["--", "get", key]);
      if (printed.status !== 0) continue;
      const results = [await run(["-o", "-", "--from-file", "--", "set", key, "-"], printed.bytes)];
      if (form[0] !== "--bytes")
        results.push(await run(["-o", "-", "--", "set", key, printed.text.slice(0, -1)]));
      for (const result of results)
        expect(result, `${key} ${form}`).toMatchObject({ status: 0, bytes: file });
      count++;
    }
  }
  return count;
}

test.each([5, 6])("giving set what get printed changes no byte of a file of Qt %i", async (major) => {
  expect(await goRound(settingsSample(major))).toBeGreaterThan(50);
});

test("nor of values that qio would have spelt another way", async () => {
  const lines = [
    "sheets=@Invalid()",
    String.raw`qt4=@Variant(\0\0\0\x10\0%\x8a\xd2\0\x38\xce\xfc\xff)`,
    'quoted = "1" ; why',
    "tight=a,b",
    "raw=é",
    String.raw`half=\xd800`,
    String.raw`ends=a\r`,
  ];
  expect(await goRound(Buffer.from(lines.join("\n")), "--dialect", "qt")).toBe(lines.length * 2);
});

test.each(["qt", "kde"])("nor of any file, in the dialect %s", { timeout: 60_000 }, async (dialect) => {
  let count = 0;
  const property = fc.asyncProperty(anyFile, anyValue, async (text, value) => {
    count += await goRound(Buffer.from(`v=${formatSettingsValue(value)}\n${text}`), "--dialect", dialect);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
  expect(count).toBeGreaterThan(60);
});
