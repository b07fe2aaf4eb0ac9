import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { parseSettings } from "@qio/datastream/settings";
import { buildOracle, qtEnvironment, qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test, vi } from "vitest";
import { fileWith, qio } from "../../test/support.ts";

describe.each(qtMajors)("a program of Qt %i", (major) => {
  test("that syncs every 50 ms loses nothing beside 20 edits, and nor do they", async () => {
    const path = fileWith("");
    const stop = `${path}.stop`;
    const program = promisify(execFile)(buildOracle("settings-user", major), ["sync", path, stop], {
      env: qtEnvironment,
    });
    try {
      await vi.waitFor(() => expect(readFileSync(path, "utf8")).toContain("key0"), { timeout: 30_000 });
      for (let index = 0; index < 20; index++) {
        // A long file keeps each edit busy for longer than the program's pause, so that their saves would overlap.
        const value = index === 0 ? "é".repeat(100_000) : "kept";
        expect((await qio(["settings", path, "set", `edits/key${index}`, value])).status).toBe(0);
        await setTimeout(15);
      }
    } finally {
      writeFileSync(stop, "");
    }
    const count = Number((await program).stdout);
    const settings = parseSettings(readFileSync(path));
    expect([settings.childKeys("edits").length, settings.childKeys("program").length]).toEqual([20, count]);
  });

  test.each([
    ["[General]\nopacity=188\n", "General/opacity", "opacity", true],
    ["[General]\nopacity=188\n", "General/zoom", "zoom", true],
    ["[Network]\nSession\\Port=1\n", "Network/Session\\Port", "Network/Session/Port", true],
    ["[A%20B]\nc%20d=1\n", "A%20B/c%20d", "A B/c d", true],
    ["[a/b]\nc=1\n", "a/a", "a/a", true],
    ["[a/b]\nc=1\n", "a/b/d", "a/b/d", true],
    ["[a/b]\nc=1\n", "a/x/y", "a/x/y", true],
    ["[a/b]\nc=1\n", "a/n", "a/n", false],
  ])("finds a key that was set in %j as %s, or there was a warning", async (text, spelling, key, isFound) => {
    const path = fileWith(text);
    const { errors } = await qio(["settings", path, "set", spelling, "new", "--dialect", "qt"]);
    expect(errors.includes("may not be found")).toBe(!isFound);
    expect(runOracle("settings-user", major, ["find", path, key]).toString()).toBe(
      isFound ? "new\n" : "missing\n",
    );
  });
});
