export { LayoutError } from "./layout-error.ts";
export { type Layout, type ParseOptions, parseLayout, parseType } from "./parse.ts";
