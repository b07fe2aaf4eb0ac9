export { ZipFileSystem, type ZipFileSystemOptions } from "./zip-file-system.ts";
