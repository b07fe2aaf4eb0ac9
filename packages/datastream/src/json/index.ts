export { fromJson } from "./from-json.ts";
export { toJson } from "./to-json.ts";
export type { Json, JsonOptions } from "./walker.ts";
