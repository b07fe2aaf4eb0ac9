import { IOError } from "@qio/iodevice";

/**
 * How deep a walk through a tree goes. One name in a zip can imply 32,000 folders, and a walk takes time by the square
 * of its depth. No path on Linux, which allows 4,096 bytes, comes near this.
 */
export const MAX_DEPTH = 4096;

/** The error for a tree at `path` that is deeper than {@link MAX_DEPTH}. */
export function tooDeep(path: string): IOError {
  const reason = `it is more than ${MAX_DEPTH} folders deep, which is the limit for a walk (ENAMETOOLONG)`;
  return new IOError({ action: `list "${path}"`, reason }, { kind: "ReadError", code: "ENAMETOOLONG", path });
}
