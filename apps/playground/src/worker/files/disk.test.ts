import { expect, onTestFinished, test, vi } from "vitest";
import { fromText, sample, textOf, zip } from "../../../test/files.ts";
import { open } from "../../../test/workbench.ts";
import { Disk } from "./disk.ts";
import { saveInSteps } from "./slow-save.ts";

function diskWithFile(): Disk {
  const disk = new Disk();
  onTestFinished(() => disk[Symbol.dispose]());
  disk.add("a.txt", fromText("old"));
  return disk;
}

test("adding a file replaces nothing, and works on a full disk", () => {
  const disk = diskWithFile();
  disk.isFull = true;
  expect(disk.add("a.txt", fromText("new"))).toBe("mem:/a (2).txt");
  expect(
    disk
      .list("mem:/")
      .map(({ path }) => textOf(disk.read(path)))
      .sort(),
  ).toEqual(["new", "old"]);
});

test.each([
  { isFull: false, steps: ["going 2", "going 2", "done 1"], contents: "new" },
  { isFull: true, steps: ["going 2", "failed 2", "done 1"], contents: "old" },
])("a save shows its temporary file, and leaves the $contents contents", ({ isFull, steps, contents }) => {
  const disk = diskWithFile();
  disk.isFull = isFull;
  const taken = [...saveInSteps(disk, "mem:/a.txt", fromText("new"))];
  expect(taken.map(({ outcome, entries }) => `${outcome} ${entries.length}`)).toEqual(steps);
  expect(textOf(disk.read("mem:/a.txt"))).toBe(contents);
});

test("text and pictures have a preview, and other bytes have none", () => {
  const disk = diskWithFile();
  const root = disk.mountArchive("mem:/assets.rcc", "rcc", sample("assets.rcc"));
  expect(disk.preview("mem:/a.txt").text).toBe("old");
  expect(disk.preview(`${root}images/sunset.png`).picture.blob.type).toBe("image/png");
  expect(disk.preview(disk.add("b", sample("message.bin")))).toBeUndefined();
});

test("a file from an archive is saved as a copy in memory", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { workbench, view, edit } = open("notes.zip", zip);
  workbench.decode(workbench.open(`${view.mountedAt}conf/app.ini`).reading);
  edit(["user"], "Kim");
  const [path] = await Promise.all([workbench.saveSlowly(), vi.runAllTimersAsync()]);
  expect(path).toBe("mem:/app.ini");
  expect(await workbench.open(path).blob.text()).toBe("[General]\nuser=Kim\n");
});
