export { RccFileSystem, type RccOptions } from "./rcc-file-system.ts";
