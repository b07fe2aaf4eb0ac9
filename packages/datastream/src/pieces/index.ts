// An internal entry: it is for qio's own packages, and may change in any release.
// It holds what the command needs to convert a value that is too large for memory.
//
// `readInPieces` gives a part's value as `decode` would, except that each large list, map, string or byte array in it
// is a `Pieces`. The other functions take such values, and give what `encode`, `toJson` and `fromJson` would.
export { fromJsonInPieces } from "./from-json.ts";
export { Pieces } from "./pieces.ts";
export { readInPieces } from "./read.ts";
export { toJsonInPieces } from "./to-json.ts";
export { writeInPieces } from "./write.ts";
