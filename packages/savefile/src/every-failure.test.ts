import { FileEngine } from "@qio/fileengine";
import { describe, expect, test } from "vitest";
import { type Call, type Observer, spyOn, systemError } from "../test/spy.ts";
import { list, memoryFolder, modeOf, places, put, savers, textOf } from "../test/support.ts";
import { SaveError } from "./index.ts";

const OLD = "what was there before";
const NEW = "the new contents, long enough for several writes";

/** What goes wrong at a call, given how many calls ago the trouble began. */
type Fault = (since: number, call: Call) => ReturnType<Observer>;

const fail = (code: string) => {
  throw systemError(code);
};

const faults: Record<string, Fault> = {
  "one call fails": (since) => (since === 0 ? fail("EIO") : undefined),
  "every later call fails too": () => fail("EIO"),
  "one write is short": (since) => (since === 0 ? 1 : undefined),
  "every later write is short": () => 3,
  "a write takes nothing": (since) => (since === 0 ? 0 : undefined),
  "a write is short, and then the disk is full": (since, { operation }) =>
    since > 0 && operation === "write" ? fail("ENOSPC") : 2,
};

/** Each sets a folder up, in which `file` is the real target, and gives the name to save to. */
const scenes: Record<string, (folder: string) => string> = {
  "a new file": (folder) => `${folder}/file`,
  "a file": (folder) => put(`${folder}/file`, OLD, 0o640),
  "a link": (folder) => {
    put(`${folder}/file`, OLD, 0o640);
    FileEngine.create(`${folder}/link`).makeLink("file");
    return `${folder}/link`;
  },
};

type Save = (path: string, text: string) => Promise<void>;

/** Saves once for each call of the save, with the trouble starting at that call. Gives the calls so troubled. */
async function failInTurn(root: string, scene: (folder: string) => string, save: Save, fault: Fault) {
  const troubled: string[] = [];
  for (let first = 0; ; first++) {
    const folder = `${root}/${first}`;
    FileEngine.create(folder).mkdir({ parents: true });
    const path = scene(folder);
    const target = `${folder}/file`;
    const before = { text: textOf(target), mode: modeOf(target), names: list(folder) };
    const failed: (Call & { code: string })[] = [];
    const spy = spyOn(folder, (call) => {
      try {
        return spy.calls.length > first ? fault(spy.calls.length - 1 - first, call) : undefined;
      } catch (error) {
        failed.push({ ...call, code: (error as { code: string }).code });
        throw error;
      }
    });
    const error = await save(path, NEW).catch((thrown) => thrown);
    spy.stop();

    const context = `from call ${first} of ${spy.calls.map((call) => call.operation)}`;
    const isNew = error === undefined || error.outcome === "replaced";
    expect(textOf(target), context).toBe(isNew ? NEW : before.text);
    expect(modeOf(target), context).toBe(before.mode ?? modeOf(target));
    expect(spy.open.size, context).toBe(0);
    if (failed.length > 0) expect(error?.code, context).toBe(failed[0].code);
    if (error) expect(error, context).toSatisfy((it) => it instanceof SaveError && it.path === path);
    if (error) expect(String(error), context).toMatch(/^SaveError: Cannot /);
    if (!failed.some((call) => call.operation === "remove")) {
      expect(new Set(list(folder)), context).toEqual(
        new Set(isNew ? [...before.names, "file"] : before.names),
      );
    }
    if (first === spy.calls.length) return troubled;
    troubled.push(spy.calls[first].operation);
  }
}

describe.each(savers)("each engine call of %s goes wrong in turn", (_, save) => {
  describe.each(Object.entries(scenes))("saving %s", (_, scene) => {
    test.each(Object.entries(faults))("in memory, %s", async (_, fault) => {
      const troubled = await failInTurn(memoryFolder(), scene, save, fault);
      expect(troubled.join(" ")).toMatch(/^lstat .*open write .*flush .*sync close rename sync$/);
    });
  });

  test.each(places)("%s, one call fails", async (_, makeFolder) => {
    const troubled = await failInTurn(makeFolder(), scenes["a link"], save, faults["one call fails"]);
    expect(troubled.join(" ")).toMatch(/readLink .*setMode sync close rename sync$/);
  });

  test("saving another user's file, one call fails", async () => {
    const scene = (folder: string) => {
      const path = put(`${folder}/file`, OLD, 0o666);
      FileEngine.create(path).setOwner(7, 8);
      return path;
    };
    expect(await failInTurn(memoryFolder(), scene, save, faults["one call fails"])).toContain("setOwner");
  });
});
