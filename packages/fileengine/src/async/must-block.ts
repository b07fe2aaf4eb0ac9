// An engine's methods must block. A promise from one would pass for a file that exists, or for work that is done.
import type { IOError } from "@qio/iodevice";
import { engineError } from "../engine/engine-error.ts";
import type { FileEngine } from "../engine/file-engine.ts";
import { fault } from "./faults.ts";

/** What callers use directly. The results of the protected methods pass through the base class, which checks them. */
const PUBLIC_METHODS = [
  ...["stat", "lstat", "readLink", "isPermitted", "setMode", "setOwner", "setFileTime", "flush", "sync"],
  ...["remove", "rename", "renameOverwrite", "makeLink", "copy", "cloneTo", "mkdir", "rmdir"],
];

const asyncMethodsByClass = /* @__PURE__ */ new WeakMap<object, readonly string[]>();

/** Gives back what a method of an engine has returned, or throws if that is a promise. */
export function requireBlocking<T>(result: T, name: string): T {
  if (typeof (result as Partial<Promise<T>> | undefined)?.then !== "function") return result;
  // The error below tells of the mistake. A rejection that nobody handles would end the process as well.
  Promise.resolve(result).catch(() => {});
  throw refusal(name, "its engine has returned a promise");
}

/** Makes each of an engine's methods that is declared `async` fail when it is called. */
export function refuseAsyncMethods(engine: FileEngine, name: string): FileEngine {
  const members = requireBlocking(engine, name) as unknown as Record<
    string,
    { [Symbol.toStringTag]?: string } | undefined
  >;
  let methods = asyncMethodsByClass.get(engine.constructor);
  if (!methods) {
    methods = PUBLIC_METHODS.filter((method) => members[method]?.[Symbol.toStringTag] === "AsyncFunction");
    asyncMethodsByClass.set(engine.constructor, methods);
  }
  for (const method of methods) {
    const value = (): never => {
      throw refusal(engine.name, `its engine's ${method} returns a promise`);
    };
    Object.defineProperty(engine, method, { value, configurable: true, writable: true });
  }
  return engine;
}

function refusal(name: string, what: string): IOError {
  const advice = "for files that cannot block, extend AsyncFileSystem and read them with AsyncFile";
  return engineError(
    "UnspecifiedError",
    "use",
    name,
    fault("ENOTSUP", { reason: `${what}, but must block`, advice }),
  );
}
