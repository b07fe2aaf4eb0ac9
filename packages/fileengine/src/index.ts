export type { CreateOptions } from "./engine-contents.ts";
export type { Access } from "./engine-entry.ts";
export { DirFilter, type ListOptions } from "./entry-filter.ts";
export { Extension, type FileEngineExtensions, type MapOptions } from "./extensions.ts";
export {
  type AsyncOperation,
  type EngineMkdirOptions,
  FileEngine,
  type HandleOptions,
  type RmdirOptions,
} from "./file-engine.ts";
export { type DirectoryEntry, FileEngineIterator } from "./file-engine-iterator.ts";
export { FileEngineWrapper } from "./file-engine-wrapper.ts";
export { FileInfo } from "./file-info.ts";
export type { EntryType, FileStatus } from "./file-status.ts";
export { FileFlag, FileName, FileTime, Permission, permissionsToMode } from "./flags.ts";
export { FileEngineHandler, type FileSystem, mount, type Registration } from "./handlers.ts";
export { MemoryFileSystem, type MemoryFileSystemOptions } from "./memory/memory-file-system.ts";
export { decodeName, encodeName, setDecodingFunction, setEncodingFunction } from "./name-codec.ts";
export type { FileLocation } from "./paths.ts";
