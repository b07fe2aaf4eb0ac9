// So that the declarations of a module that imports only this entry can name what it gives.
export type { Codec } from "../codec/codec.ts";
/** @internal For `@qio/formats/generate`. */
export { describeLayout } from "./describe.ts";
export { LayoutError } from "./layout-error.ts";
/** @internal */
export type * from "./model.ts";
export { type Layout, type LayoutOptions, type LayoutWarning, parseLayout, parseType } from "./parse.ts";
