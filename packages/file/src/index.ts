export {
  type AsyncOptions,
  DirFilter,
  FileInfo,
  FileTime,
  type HandleOptions,
  type ListOptions,
  type MapOptions,
  Permission,
  type RmdirOptions,
} from "@qio/fileengine";
export { AsyncDir, type AsyncListOptions } from "./async-dir.ts";
export { AsyncFile, type AsyncFileOptions } from "./async-file.ts";
export { Dir, type MkdirOptions } from "./dir.ts";
export { DirIterator, type DirIteratorOptions } from "./dir-iterator.ts";
export { File, type FileOptions } from "./file.ts";
export { FileDevice, type PermissionOptions } from "./file-device.ts";
export { LockFile, type LockFileOptions, type LockOptions } from "./lock/lock-file.ts";
export type { LockInfo } from "./lock/record.ts";
