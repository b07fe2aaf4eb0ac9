import { join } from "node:path";
import { runOracle } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { root } from "../../config/workspace.js";
import { follow } from "./follow.js";

test("the tutorial goes as it says, and Qt reads the file that it ends with", async () => {
  const env = { SAMPLE: join(root, "tooling/demo/samples/contacts.dat") };
  const folder = await follow("docs/tutorial.md", { before: 'cp "$SAMPLE" .', env });
  const contacts = runOracle("contacts", 5, ["read", join(folder, "contacts.dat")]).toString();
  expect(contacts.trimEnd().split("\n").slice(2)).toEqual([
    "3|(null)|unnamed",
    "4|Night porter|office,night",
  ]);
});
