import { expect, test } from "vitest";
import { version } from "../package.json";
import { contacts, qio } from "../test/support.ts";

test("--version prints the package's", async () => {
  expect(await qio(["--version"])).toMatchObject({ status: 0, text: `${version}\n` });
});

test.each([[], ["decode"], ["encode"], ["guess"], ["settings"], ["ls"], ["cat"]])(
  "%s --help has examples",
  async (...command) => {
    const { status, text } = await qio([...command, "--help"]);
    expect(status).toBe(0);
    expect(text).toContain(`Examples:\n  ${["qio", ...command].join(" ")} `);
  },
);

test.each([
  ["", /^Usage/],
  ["decod", /Did you mean decode/],
  ["decode", /missing required argument/],
  ["decode a b", /too many arguments/],
  ["decode a --version 18", /unknown option/],
  ["decode a -s 5.16", /a Qt release from 1.0/],
  ["decode a --byte-order middle", /big, little/],
  ["decode a --limit depth=1", /maxDepth=500/],
  ["decode a --encoding klingon", /such as utf-8/],
  ["decode a --type QStrng", /did you mean "QString"/],
  ["decode -", /--layout or --type.*qio guess/],
  ["settings a put", /list, get, set, delete/],
  ["settings a set key", /set <key> <value>/],
  ["settings a delete /", /delete <key>/],
  ["settings a get key --type int", /--type with get/],
  ["settings a set key 1 --json --type int", /cannot be used with/],
  ["settings - set key - --bytes", /standard input twice/],
])("qio %s is wrong usage", async (line, message) => {
  const result = await qio(line.split(" ").filter(Boolean));
  expect(result).toMatchObject({ status: 2, text: "", errors: expect.stringMatching(message) });
});

test("a missing file is a failure, told in one line", async () => {
  expect(await qio(["guess", "no-such-file"])).toMatchObject({
    status: 1,
    errors: 'qio: Cannot open "no-such-file": no such file or folder (ENOENT)\n',
  });
});

test("a guess decodes its file, in the version that is given", async () => {
  const layout = (await qio(["guess", contacts])).text;
  expect(JSON.parse((await qio(["decode", contacts, "--layout", "-"], layout)).text).records[0].text).toBe(
    "Front desk",
  );
  expect((await qio(["guess", contacts, "-s", "5.12"])).text).toContain("setVersion(Qt_5_12);");
});

test("a guess says when none is needed", async () => {
  expect(await qio(["guess", "-"], "a=1\n")).toMatchObject({
    status: 0,
    errors: expect.stringContaining("qio decode needs no"),
  });
});
