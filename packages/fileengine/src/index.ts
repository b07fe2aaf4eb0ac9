export {
  type AsyncDirectoryEntry,
  AsyncFileSystem,
  type AsyncOptions,
  type AsyncReader,
  type ReplaceOptions,
} from "./async/async-file-system.ts";
export type { CreateOptions } from "./engine/engine-contents.ts";
export type { Access } from "./engine/engine-entry.ts";
export { Extension, type FileEngineExtensions, type MapOptions } from "./engine/extensions.ts";
export {
  type AsyncOperation,
  type EngineMkdirOptions,
  FileEngine,
  type HandleOptions,
  type RmdirOptions,
} from "./engine/file-engine.ts";
export { FileEngineWrapper } from "./engine/file-engine-wrapper.ts";
export { FileInfo } from "./engine/file-info.ts";
export type { EntryType, FileStatus } from "./engine/file-status.ts";
export { FileFlag, FileName, FileTime, Permission, permissionsToMode } from "./engine/flags.ts";
export { FileEngineHandler, type FileSystem, mount, type Registration } from "./engine/handlers.ts";
export { DirFilter, type ListOptions } from "./listing/entry-filter.ts";
export { type DirectoryEntry, FileEngineIterator } from "./listing/file-engine-iterator.ts";
export { MemoryFileSystem, type MemoryFileSystemOptions } from "./memory/memory-file-system.ts";
export { decodeName, encodeName, setDecodingFunction, setEncodingFunction } from "./names/name-codec.ts";
export type { FileLocation } from "./names/paths.ts";
