import { readdirSync, readFileSync } from "node:fs";
import { sendFile, serve } from "@qio/servers";
import { expect, onTestFinished, test, vi } from "vitest";
import { contacts, contactsLayout, fileWith, qio, sample, scratch } from "../test/support.ts";

/** The URL of a file, with credentials. Without a file, the server answers 404. */
async function urlOf(path?: string): Promise<string> {
  const server = await serve((response) => {
    const isAllowed = response.req.headers.authorization && response.req.url === "/a?token=SECRET";
    if (path && isAllowed) sendFile(response, readFileSync(path));
    else response.writeHead(404).end();
  });
  onTestFinished(() => server[Symbol.asyncDispose]());
  return `${server.url.replace("//", "//ada:SECRET@")}/a?token=SECRET`;
}

const zip = sample("packages/fileengine/src/zip/fixtures/info-zip.zip");
const rcc = sample("packages/fileengine/src/rcc/fixtures/qt6-v3-zlib.rcc");

test.each([
  ["decode", contacts, ["--layout", "-"]],
  ["guess", contacts, []],
  ["ls", zip, ["--long"]],
  ["ls", rcc, ["--long"]],
  ["cat", zip, ["hello.txt"]],
  ["cat", rcc, ["hello.txt"]],
])("%s gives for a URL what it gives for %s, and leaves no file behind", async (command, path, rest) => {
  const temporary = scratch();
  vi.stubEnv("TMPDIR", temporary);
  onTestFinished(() => void vi.unstubAllEnvs());
  const local = await qio([command, path, ...rest], contactsLayout);
  expect(local.status).toBe(0);
  expect(await qio([command, await urlOf(path), ...rest], contactsLayout)).toEqual(local);
  expect(readdirSync(temporary)).toEqual([]);
});

test.each([
  ["decode", false, "answered 404"],
  ["decode", true, "no kind of file"],
  ["ls", false, "answered 404"],
  ["ls", true, "not an .rcc or .zip file"],
])("a failure of %s names the URL without its credentials; found: %s", async (command, isFound, message) => {
  const { errors } = await qio([command, await urlOf(isFound ? fileWith("\0\0\0\x01") : undefined)]);
  expect(errors).toMatch(/"http:\/\/127\.0\.0\.1:\d+\/a"/);
  expect(errors).toContain(message);
  expect(errors).not.toContain("SECRET");
});

test("a URL that is not valid is wrong usage, and is not shown", async () => {
  expect(await qio(["guess", "http://ada:SECRET@/"])).toMatchObject({
    status: 2,
    errors: "qio: Cannot use the URL: it is not valid\n",
  });
});
