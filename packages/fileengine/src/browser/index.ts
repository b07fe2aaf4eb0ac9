export { BlobFileSystem } from "./blob-file-system.ts";
export { BrowserFileSystem } from "./browser-file-system.ts";
