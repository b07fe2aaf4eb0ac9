import { expect, test } from "vitest";
import { hasEnded, ownerTag } from "./draft-owner.ts";

const BOOT_TIME = 1000;
const self = { pid: 10, name: "node", hostName: "here", machineId: "m", bootId: "b", namespace: "n" };
const find = (pid) => ([1, 10, 11].includes(pid) ? { name: "", earliestStart: BOOT_TIME } : undefined);

test.each([
  ["this process, which may be another thread", {}, 0, false],
  ["a running process", { pid: 11 }, 0, false],
  ["a dead process", { pid: 12 }, 2000, true],
  ["another host", { pid: 12, hostName: "there" }, 0, false],
  ["another machine of the same name", { pid: 12, machineId: "other" }, 0, false],
  ["another container", { pid: 12, namespace: "other" }, 0, false],
  ["an earlier boot", { pid: 11, bootId: "other" }, 0, true],
  ["a running clone of this machine", { pid: 12, bootId: "other" }, 2000, false],
])("whether the draft of %s is dead", (_, differences, lastWritten, expected) => {
  const tag = ownerTag({ self: { ...self, ...differences }, find });
  expect(hasEnded(tag, { self, find }, () => lastWritten)).toBe(expected);
});
