import type { Processes } from "./processes.ts";

/** The optional abilities of an engine, with Qt's values. */
export const Extension = { AtEnd: 0, FastReadLine: 1, Map: 2, UnMap: 3 } as const;

/** One of the {@link Extension} values. */
export type Extension = (typeof Extension)[keyof typeof Extension];

/** How a file is mapped. */
export interface MapOptions {
  /** Keeps changes to the view out of the file, as Qt's MapPrivateOption does. Default: false. */
  private?: boolean | undefined;
}

/** What an engine offers beyond the basics. Each is called only while the engine is open. */
export interface FileEngineExtensions {
  /** AtEnd: whether a read at `position` would give nothing, for an engine that knows without reading. */
  atEnd?(position: number): boolean;
  /** FastReadLine: a new array of the bytes from `position` through the next newline, but at most `max`. */
  readLine?(max: number, position: number): Uint8Array;
  /** Map: a view of the file's own memory, never a copy. The range is not empty, and lies within the file. */
  map?(offset: number, size: number, options: MapOptions): Uint8Array;
  /** UnMap: ends a mapping. The view must stay safe to touch. It is also called for each view left at `close`. */
  unmap?(view: Uint8Array): void;
  /** Takes the system's advisory lock on the file until it is closed. Gives false if someone else has that lock. */
  tryLock?(): boolean;
  /**
   * Gives this new file the ACL and extended attributes of the file `source`, which it is to replace. `mode` is what
   * the caller means to set next, and `hasSameGroup` says whether both files have one group. Where an ACL has a say
   * in it, this gives the mode to set instead, under which nobody has access that they lacked.
   */
  copyAttributes?(source: string, mode: number, hasSameGroup: boolean): number | undefined;
  /**
   * The processes of this machine, by which locks and saves tell that an owner has died. Only qio's local engine
   * provides it, and a wrapper passes it on. It may be used while the engine is closed.
   */
  readonly processes?: Processes;
}

/** The member of {@link FileEngineExtensions} for each {@link Extension}. */
export const extensionNames = ["atEnd", "readLine", "map", "unmap"] as const;
