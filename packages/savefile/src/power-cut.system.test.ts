import { describe, expect, test } from "vitest";
import { loopDisk } from "../test/loop-disk.ts";
import { savers, textOf } from "../test/support.ts";
import { SaveFile, saveFileSync } from "./index.ts";

const version = (label) => `${label}\n`.repeat(5000);

describe.each(["ext4", "xfs"] as const)("a power cut on %s", (type) => {
  test("undoes no save that has returned, of a new file or an old one", async () => {
    const { folder, cutPower } = loopDisk(type);
    for (const [name, save] of savers) {
      for (const label of ["made", "replaced"]) {
        await save(`${folder}/${name}`, version(label));
        cutPower();
        expect(textOf(`${folder}/${name}`) === version(label), `${name}: ${label}`).toBe(true);
      }
    }
  });

  test("in mid-save leaves the old file", () => {
    const { folder, cutPower } = loopDisk(type);
    saveFileSync(`${folder}/file`, "old");
    const file = SaveFile.open(`${folder}/file`);
    file.write(version("new"));
    file.flush();
    // A file that is open would keep the disk from being unmounted.
    cutPower(() => file[Symbol.dispose]());
    expect(textOf(`${folder}/file`)).toBe("old");
  });

  test("does undo a save without its syncs, which shows that these tests can fail", () => {
    const { folder, cutPower } = loopDisk(type);
    // The system may happen to write a save out by itself just before a cut, so there are several tries.
    const isLost = (round) => {
      saveFileSync(`${folder}/file`, "old");
      saveFileSync(`${folder}/file`, version(round), { sync: false });
      cutPower();
      return textOf(`${folder}/file`) !== version(round);
    };
    expect([1, 2, 3, 4, 5].some(isLost)).toBe(true);
  });
});
