export { fromJsonInPieces } from "./from-json.ts";
export { Pieces } from "./pieces.ts";
export { readInPieces } from "./read.ts";
export { toJsonInPieces } from "./to-json.ts";
export { writeInPieces } from "./write.ts";
