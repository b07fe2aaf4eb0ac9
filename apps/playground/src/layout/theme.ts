import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const underline = (colour: string) => ({
  backgroundImage: "none",
  backgroundColor: `color-mix(in srgb, var(${colour}) 12%, transparent)`,
  textDecoration: `underline wavy var(${colour})`,
  textUnderlineOffset: "3px",
});

/** The editor is out of reach of the page's style sheet, but it inherits the colours, and so follows light and dark. */
export const theme: Extension = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "12px / 20px var(--mono)", fontVariantLigatures: "none", scrollbarWidth: "thin" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--ink)" },
  ".cm-gutters": {
    border: "0",
    color: "color-mix(in srgb, var(--faint) 60%, transparent)",
    background: "none",
  },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "34px", padding: "0 5px" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--selected)" },
  ".cm-lintRange-error": underline("--error"),
  ".cm-lintRange-warning": underline("--warning"),
  ".cm-tooltip": {
    maxWidth: "420px",
    overflow: "hidden",
    border: "1px solid var(--border)",
    borderRadius: "8px",
    background: "var(--pane)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { font: "12px var(--mono)", scrollbarWidth: "thin" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 10px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { color: "inherit", background: "var(--selected)" },
  ".cm-completionMatchedText": { color: "var(--accent)", textDecoration: "none" },
  ".cm-completionDetail": { color: "var(--faint)", fontStyle: "normal" },
});
