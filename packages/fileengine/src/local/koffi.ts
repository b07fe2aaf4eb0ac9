import { createRequire } from "node:module";
import { getSystemErrorName } from "node:util";

/** What is used of koffi, the optional package that calls C functions. It may be missing when this is compiled. */
export interface Koffi {
  load(path: string | null): { func(prototype: string): unknown };
  view(address: bigint, length: number): ArrayBuffer;
  errno(): number;
}

/** Loads koffi, or throws. */
export function loadKoffi(): Koffi {
  // Bundlers cannot follow this, and so leave the native module alone. In a CommonJS bundle there is no URL.
  return Reflect.apply(createRequire, undefined, [import.meta.url ?? __filename])("koffi");
}

/** A C function that fails by giving -1. In place of that, this gives the name of the error, such as `"ENOENT"`. */
export type SystemCall = (...args: unknown[]) => number | string;

/** Gives a function that binds C functions on its first call. It gives `undefined` if koffi or one of them is missing. */
export function systemCalls<Name extends string>(
  prototypes: Readonly<Record<Name, string>>,
): () => Record<Name, SystemCall> | undefined {
  let bound: Record<Name, SystemCall> | null | undefined;
  return () => {
    if (bound === undefined) bound = bind(prototypes) as Record<Name, SystemCall> | null;
    return bound ?? undefined;
  };
}

function bind(prototypes: Readonly<Record<string, string>>): Record<string, SystemCall> | null {
  if (process.platform === "win32") return null;
  try {
    const koffi = loadKoffi();
    const libc = koffi.load(null);
    const wrap = (prototype: string): SystemCall => {
      const call = libc.func(prototype) as (...args: unknown[]) => number;
      return (...args) => {
        const result = call(...args);
        return result === -1 ? getSystemErrorName(-koffi.errno()) : result;
      };
    };
    return Object.fromEntries(Object.entries(prototypes).map(([name, prototype]) => [name, wrap(prototype)]));
  } catch {
    return null;
  }
}
