import { isDeepStrictEqual } from "node:util";
import { File } from "@qio/file";
import { mount } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";
import { describe, expect, test } from "vitest";
import { type Contents, ModelDisk } from "../test/model-disk.ts";
import { savers } from "../test/support.ts";

const OLD = { text: "what was there before", mode: 0o640, ownerId: 7 };
const TEXT = "the new contents, in five sectors or so";

const scenes = [
  { scene: "a file", path: "disk:/data/file", old: OLD, saved: { ...OLD, text: TEXT } },
  {
    scene: "a new file",
    path: "disk:/data/file",
    old: undefined,
    saved: { text: TEXT, mode: 0o644, ownerId: 0 },
  },
  { scene: "a link into another folder", path: "disk:/links/link", old: OLD, saved: { ...OLD, text: TEXT } },
];

/** Cuts the power after every call of a save, and sorts all that could then be found at the target's name. */
async function cutPower(
  { path, old, saved }: (typeof scenes)[number],
  save: (path: string, text: string) => Promise<void>,
  skipped?: "file" | "folder",
) {
  const disk = new ModelDisk();
  disk.addFolder("/data", old ? { file: old } : {});
  disk.addFolder("/links");
  disk.links.set("/links/link", "disk:/data/file");
  disk.skipsSync = (kind) => kind === skipped;
  const judge = (found: Contents | undefined) =>
    isDeepStrictEqual(found, old) ? "old" : isDeepStrictEqual(found, saved) ? "new" : "damaged";
  const outcomes = () => disk.afterPowerCut("/data", "file").map(judge);
  const during = new Set<string>();
  disk.afterCall = () => {
    for (const outcome of outcomes()) during.add(outcome);
  };
  using _ = mount("disk:", disk);
  await save(path, TEXT);
  return { during, after: new Set(outcomes()) };
}

describe.each(savers)("power is lost after every call of %s", (_, save) => {
  describe.each(scenes)("saving $scene", (scene) => {
    test("leaves the old file or the new, with its mode and owner, and the new once it has returned", async () => {
      expect(await cutPower(scene, save)).toEqual({
        during: new Set(["old", "new"]),
        after: new Set(["new"]),
      });
    });

    test("the model catches a save that does not sync the file", async () => {
      expect((await cutPower(scene, save, "file")).after).toContain("damaged");
    });

    test("the model catches a save that does not sync the folder", async () => {
      expect((await cutPower(scene, save, "folder")).after).toEqual(new Set(["old", "new"]));
    });

    test("sync: false gives up both promises", async () => {
      const { after } = await cutPower(scene, (path, text) => save(path, text, { sync: false }));
      expect(after).toEqual(new Set(["old", "new", "damaged"]));
    });
  });
});

test("the model catches writing in place, even with a sync", async () => {
  const outcomes = await cutPower(scenes[0], async (path, text) => {
    using file = File.open(path, OpenMode.WriteOnly | OpenMode.Unbuffered);
    file.write(text);
    file.fileEngine.sync();
  });
  expect(outcomes).toEqual({ during: new Set(["old", "new", "damaged"]), after: new Set(["new"]) });
});
