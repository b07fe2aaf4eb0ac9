import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { buildOracle, qtMajors } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { diskFolder, put, textOf } from "../test/support.ts";
import { updateFile } from "./index.ts";

describe.each(qtMajors)("beside the QSettings of Qt %i", (major) => {
  test.each([
    ["file", "file"],
    ["link", "link"],
    ["file", "link"],
  ])("no key is lost when Qt opens the %s and we the %s", async (qtName, ourName) => {
    const folder = diskFolder();
    symlinkSync(put(`${folder}/file`, "[General]\n"), `${folder}/link`);
    let isRunning = true;
    const qt = promisify(execFile)(buildOracle("lock-file", major), [
      "settings",
      `${folder}/${qtName}`,
      "30",
    ]);
    const ended = qt.finally(() => (isRunning = false));
    let count = 0;
    for (; isRunning; await setTimeout(20)) {
      await updateFile(`${folder}/${ourName}`, async (bytes) => {
        await setTimeout(3);
        return [bytes, `ours${count++}=1\n`];
      });
    }
    await ended;
    const text = textOf(`${folder}/file`);
    expect([text.match(/^qt/gm).length, text.match(/^ours/gm).length]).toEqual([30, count]);
  });
});
