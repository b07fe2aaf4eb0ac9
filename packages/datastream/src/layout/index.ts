// So that the declarations of a module that imports only this entry can name what it gives.
export type { Codec } from "../codec/codec.ts";
export { LayoutError } from "./layout-error.ts";
export { type Layout, type LayoutOptions, type LayoutWarning, parseLayout, parseType } from "./parse.ts";
