export { type CompressedOptions, compressed } from "./compressed.ts";
