export { RccFileSystem, type RccFileSystemOptions } from "./rcc-file-system.ts";
