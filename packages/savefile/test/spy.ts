import {
  type Access,
  type CreateOptions,
  type FileEngine,
  FileEngineHandler,
  FileEngineWrapper,
} from "@qio/fileengine";
import { onTestFinished } from "vitest";

/** One call that reaches an engine. */
export interface Call {
  readonly operation: string;
  readonly name: string;
}

/** Sees each call before it is made. It may throw, or for a write give the most bytes to take. */
// biome-ignore lint/suspicious/noConfusingVoidType: most observers give nothing
export type Observer = (call: Call) => number | void;

/** An error as a system call would give it. */
export function systemError(code: string): Error {
  return Object.assign(new Error(`injected ${code}`), { code });
}

/** Shows `observe` every call to the engines under `folder`, until `stop` or the end of the test. */
export function spyOn(folder: string, observe: Observer) {
  const calls: Call[] = [];
  const open = new Set<FileEngine>();
  const see = (operation: string, { name }: FileEngine) => {
    calls.push({ operation, name });
    return observe({ operation, name });
  };

  class Spy extends FileEngineWrapper {
    /** Without processes, a save does not look for leftovers, which it does only now and then. */
    override get extensions() {
      return { ...super.extensions, processes: undefined };
    }
    override stat() {
      see("stat", this);
      return super.stat();
    }
    override lstat() {
      see("lstat", this);
      return super.lstat();
    }
    override readLink() {
      see("readLink", this);
      return super.readLink();
    }
    override isPermitted(access: Access) {
      see("isPermitted", this);
      return super.isPermitted(access);
    }
    override setMode(mode: number) {
      see("setMode", this);
      super.setMode(mode);
    }
    override setOwner(ownerId: number, groupId: number) {
      see("setOwner", this);
      super.setOwner(ownerId, groupId);
    }
    override flush() {
      see("flush", this);
      super.flush();
    }
    override sync() {
      see("sync", this);
      super.sync();
    }
    override remove() {
      see("remove", this);
      super.remove();
    }
    override renameOverwrite(newName: string) {
      see("rename", this);
      super.renameOverwrite(newName);
    }
    protected override openData(mode: number, options: CreateOptions) {
      see("open", this);
      super.openData(mode, options);
      open.add(this);
    }
    protected override readData(target: Uint8Array, position: number) {
      see("read", this);
      return super.readData(target, position);
    }
    protected override writeData(source: Uint8Array, position: number) {
      return super.writeData(source.subarray(0, see("write", this) ?? source.length), position);
    }
    /** As with the system call, the handle is gone even when this fails. */
    protected override closeData() {
      super.closeData();
      open.delete(this);
      see("close", this);
    }
  }

  const registration = new (class extends FileEngineHandler {
    create(name: string, next: (name: string) => FileEngine) {
      return name.startsWith(folder) ? new Spy(next(name)) : undefined;
    }
  })().register();
  const stop = () => registration.unregister();
  onTestFinished(stop);
  const count = (operation: string) => calls.filter((call) => call.operation === operation).length;
  return { calls, open, count, stop };
}

/** Makes every call of one kind under `folder` fail with `code`. */
export function failEvery(folder: string, operation: string, code: string) {
  return spyOn(folder, (call) => {
    if (call.operation === operation) throw systemError(code);
  });
}
