export { type AsyncZipFileSystem, ZipFileSystem, type ZipFileSystemOptions } from "./zip-file-system.ts";
