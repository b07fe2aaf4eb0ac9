export { type CompressedOptions, compressed } from "./compressed.ts";
export { type ZlibOptions, zlib } from "./zlib.ts";
