import { inspect } from "node:util";
import { AsyncFile } from "@qio/file";
import { HttpFileSystem } from "@qio/fileengine/http";
import { sendFile } from "@qio/servers";
import { expect, test } from "vitest";
import { mountForTest, served, streamed } from "./support.ts";

const hello = (response) => sendFile(response, Buffer.from("Hello"));

test.each([
  ["a/../../../b", "b"],
  ["a?b#c", "a%3Fb%23c"],
  ["%2e%2e/b", "%252e%252e/b"],
  ["..\\b", "..%5Cb"],
  [".\t./b", ".%09./b"],
  ["/other/é x", "other/%C3%A9%20x"],
])("the name %j stays below the base URL, whose query is kept", async (name, spelt) => {
  const { url, requests } = await served(hello);
  const site = new HttpFileSystem(`${url}/base?key=1`);
  mountForTest("web:", site);
  await streamed(`web:/${name}`);
  await site.stat(`/${name}`);
  expect(requests.map((request) => request.url)).toEqual(Array(2).fill(`/base/${spelt}?key=1`));
});

test("the base URL may be a file", async () => {
  const { url, requests } = await served(hello);
  mountForTest("web:", new HttpFileSystem(`${url}/a%2Fb.dat`));
  expect([String(await streamed("web:/")), requests[0].url]).toEqual(["Hello", "/a%2Fb.dat"]);
});

test("headers follow a redirect within the origin, and none after it has been left", async () => {
  const seen = [];
  const hop = (response, location) => {
    const { authorization, "x-key": key } = response.req.headers;
    seen.push([authorization, key]);
    if (location) response.writeHead(307, { location }).end();
    else hello(response);
  };
  const other = await served((response) => hop(response, `${home.url}/back`));
  const home = await served((response, index) => hop(response, ["/moved", `${other.url}/a`][index]));
  mountForTest(
    "web:",
    new HttpFileSystem(home.url.replace("//", "//ada:p%40ss@"), { headers: { "X-Key": "k" } }),
  );
  expect(String(await streamed("web:/a"))).toBe("Hello");
  const [full, bare] = [
    [`Basic ${btoa("ada:p@ss")}`, "k"],
    [undefined, undefined],
  ];
  expect(seen).toEqual([full, full, bare, bare]);
});

test("a loop of redirects is ELOOP, and one that adds a slash is a folder", async () => {
  const { url } = await served((response) => response.writeHead(301, { location: "/dir/" }).end());
  mountForTest("web:", new HttpFileSystem(url));
  await expect(streamed("web:/a")).rejects.toMatchObject({ code: "ELOOP" });
  expect((await AsyncFile.info("web:/dir")).isDir).toBe(true);
});

test("no error holds a credential", async () => {
  const { url } = await served((response, index) => {
    const echo = JSON.stringify([response.req.url, response.req.headers]);
    if (index === 0) response.writeHead(403, "SECRET").end(echo);
    else if (index === 1) response.writeHead(302, { location: "http://[SECRET" }).end();
    else response.socket.end(echo);
  });
  const base = `${url.replace("//", "//ada:SECRET@")}/?token=SECRET`;
  mountForTest("web:", new HttpFileSystem(base, { headers: { "X-Key": "SECRET" }, maxRetries: 0 }));
  const failing = [
    ...Array(3).fill(() => streamed("web:/a")),
    async () => new HttpFileSystem("ftp://ada:SECRET@127.0.0.1/"),
    async () => new HttpFileSystem(base, { headers: { "X-Key": "SECRET\nx" } }),
  ];
  for (const run of failing) {
    const shown = inspect(await run().catch((error) => error), { depth: 9, showHidden: true });
    expect(shown).toContain("Cannot");
    expect(shown).not.toContain("SECRET");
  }
});
