import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { IN_CONTAINER, sandbox } from "../test/child.ts";
import { list, textOf } from "../test/support.ts";

const KILLED = 'SaveFile.open("file").write("lost"); process.kill(process.pid, "SIGKILL")';
const SAVE = 'await saveFile("file", "new")';

function filled(count) {
  const box = sandbox();
  for (let index = 0; index < count; index++) writeFileSync(`${box.folder}/${index}`, "");
  return { ...box, hidden: () => list(box.folder).filter((name) => name.startsWith(".")) };
}

describe.each([0, 3000])("among %i other files", (count) => {
  test("a save clears away what killed saves left", async () => {
    const { start, hidden } = filled(count);
    await start(KILLED).ended;
    await start(KILLED).ended;
    expect(hidden()).toHaveLength(count === 0 ? 1 : 2);
    await start(SAVE).ended;
    expect(hidden()).toEqual([]);
  });

  test.each([
    ["another process", []],
    ["another container", IN_CONTAINER],
  ])("a save in %s leaves a live draft alone", async (_, under) => {
    const { path, start, hidden } = filled(count);
    const live = start(`
      const file = SaveFile.open("file");
      file.write("live");
      console.log("open");
      process.stdin.resume().on("end", () => file.commit());`);
    await once(live.child.stdout, "data");
    expect(await start(SAVE, { under }).ended).toMatchObject({ status: 0 });
    live.child.stdin.end();
    expect(await live.ended).toMatchObject({ status: 0 });
    expect([textOf(path), hidden()]).toEqual(["live", []]);
  });
});

test("many saves in a large folder read only the start of its list", async () => {
  const { folder, start, strace, trace } = filled(5000);
  await start(`for (let n = 0; n < 20; n++) ${SAVE}`, { under: strace("trace=getdents64") }).ended;
  const reads = trace().filter((line) => line.includes(folder));
  expect(reads).toHaveLength(1);
});
