export type { SaveChunk } from "./batches.ts";
export type { SaveOptions } from "./options.ts";
export { type AsyncSaveOptions, saveFile, saveFileSync } from "./save.ts";
export { SaveError, type SaveOutcome } from "./save-error.ts";
export { SaveFile, type SaveFileOptions } from "./save-file.ts";
export { type UpdateOptions, type UpdateResult, updateFile } from "./update.ts";
