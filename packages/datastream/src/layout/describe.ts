import { Comments } from "./comments.ts";
import type { LayoutModel } from "./model.ts";
import { compileLayout, type LayoutOptions, type LayoutWarning } from "./parse.ts";

/** Checks a layout as `parseLayout` does, and gives what it means as plain data. */
export function describeLayout(
  text: string | Uint8Array,
  options: LayoutOptions = {},
): LayoutModel & { readonly warnings: readonly LayoutWarning[] } {
  const { tokens, compiler, top, layout } = compileLayout(text, options);
  const comments = new Comments(tokens.source.text, tokens.comments);
  return {
    root: top.members?.size === 0 ? undefined : top.model,
    ...compiler.describe(),
    heading: comments.heading,
    takeComment: (at) => comments.take(at),
    warnings: layout.warnings,
  };
}
