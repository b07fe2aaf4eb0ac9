export { removeAtExit } from "./exit-hook.ts";
export { TemporaryDir, type TemporaryDirOptions } from "./temporary-dir.ts";
export { TemporaryFile, type TemporaryFileOptions } from "./temporary-file.ts";
