import type * as zlib from "node:zlib";

/**
 * Node's own zlib, which is several times as fast as JavaScript (the benchmark's row "Stream a deflated zip entry").
 * It is asked for at run time, so that browsers load the same files. Node before 20.16 does without it.
 */
export function nodeZlib(): typeof zlib | undefined {
  return globalThis.process?.getBuiltinModule?.("node:zlib");
}
