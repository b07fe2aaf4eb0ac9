export { ZipFileSystem, type ZipOptions } from "./zip-file-system.ts";
