export { HttpFileSystem, type HttpFileSystemOptions } from "./http-file-system.ts";
