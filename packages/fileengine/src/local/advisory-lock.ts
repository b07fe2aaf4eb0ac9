import { systemCalls } from "./koffi.ts";

const LOCK_EX = 2;
const LOCK_NB = 4;

const libc = /* @__PURE__ */ systemCalls({ flock: "int flock(int, int)" });

/** Takes `flock` on an open file, and says whether it was free. Without koffi or support for it, it always is. */
export function tryLock(fd: number): boolean {
  return libc()?.flock(fd, LOCK_EX | LOCK_NB) !== "EAGAIN";
}
