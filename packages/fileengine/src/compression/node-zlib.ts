/** The module's type. It is named without an import, since browsers load this file too. */
export type Zlib = ReturnType<typeof process.getBuiltinModule<"node:zlib">>;

/**
 * Node's own zlib, which is several times as fast as JavaScript (the benchmark's row "Stream a deflated zip entry").
 * It is asked for at run time, so that browsers load the same files. Node before 20.16 does without it.
 */
export function nodeZlib(): Zlib | undefined {
  return globalThis.process?.getBuiltinModule?.("node:zlib");
}
