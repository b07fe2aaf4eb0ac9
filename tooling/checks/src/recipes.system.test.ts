import { startNginx } from "@qio/servers";
import { test } from "vitest";
import { follow } from "./follow.js";

test("keeping an application's state", async () => {
  await follow("docs/recipes/app-state.md");
});

test("reading a huge or a remote file", async () => {
  await using nginx = await startNginx();
  await follow("docs/recipes/huge-files.md", {
    before: `ln -s "$PWD/readings.dat" "${nginx.root}"`,
    after: "rm readings.dat",
    env: { SERVER: nginx.url },
  });
});
