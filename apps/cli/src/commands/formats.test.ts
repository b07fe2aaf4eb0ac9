import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fileWith, qio, sample } from "../../test/support.ts";

const folder = sample("tooling/checks/fixtures/formats");
const splitter = Buffer.from("000000ff000000010000000200000064000000c801ffffffff010000000100", "hex");

test("formats lists each by name, as text or as JSON", async () => {
  expect((await qio(["formats"])).text).toMatch(/^MudletMap\t.*Mudlet/m);
  expect(JSON.parse((await qio(["formats", "--json"])).text)).toContainEqual(
    expect.objectContaining({ name: "WsjtxDatagram", kind: "stream", entry: "@qio/formats/wsjtx" }),
  );
});

test.each(readdirSync(folder).filter((name) => name.endsWith(".dat")))(
  "%s needs no flag in either direction, also as base64",
  async (name) => {
    const bytes = readFileSync(`${folder}/${name}`);
    const decoded = await qio(["decode", `${folder}/${name}`]);
    expect(decoded).toMatchObject({ status: 0, errors: "" });
    expect((await qio(["encode", "-"], decoded.text)).bytes).toEqual(bytes);
    expect((await qio(["decode", "-"], bytes.toString("base64"))).text).toBe(decoded.text);
  },
);

test.each([
  ["a string", (base64) => `[General]\nstate=${base64}\n`],
  ["a byte array", (base64) => `[General]\nstate="@ByteArray(${base64})"\n`],
])("--expand opens base64 in %s, and encode wraps an edit again", async (_, settings) => {
  const file = fileWith(settings(splitter.toString("base64")));
  const json = JSON.parse((await qio(["decode", file, "--expand"])).text);
  const { value: inner } = json.settings.state;
  expect(inner).toMatchObject({ $format: "SplitterState", value: { sizes: [100, 200] } });
  expect((await qio(["encode", "-"], JSON.stringify(json))).bytes).toEqual(readFileSync(file));
  inner.value.sizes[0] = 101;
  const edited = Buffer.from(splitter.with(15, 101)).toString("base64");
  expect((await qio(["encode", "-"], JSON.stringify(json))).text).toContain(edited);
});

test("without --expand the JSON is as ever, and only a terminal is told of it", async () => {
  const args = [
    "decode",
    fileWith(Buffer.concat([Buffer.from("0000001f", "hex"), splitter])),
    "-t",
    "QByteArray",
  ];
  expect(await qio(args)).toMatchObject({ text: `"${splitter.toString("hex")}"\n`, errors: "" });
  expect((await qio(args, "", 80)).errors).toContain("(SplitterState); --expand opens them");
});
