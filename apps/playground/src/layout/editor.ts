// The page loads this module, and CodeMirror with it, only once it has a layout to show.
import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  syntaxTree,
} from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type Text, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { Version } from "@qio/datastream";
import type { Mistake, Range } from "../protocol.ts";
import { keywords, suggestionsAt } from "./completions.ts";
import { theme } from "./theme.ts";

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: "//" } },
  startState: () => ({ isInComment: false }),
  token(stream, state) {
    if (state.isInComment || stream.match("/*")) {
      state.isInComment = !stream.match(/.*?\*\//);
      if (state.isInComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/\/\/.*/)) return "comment";
    if (stream.match(/"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'/)) return "string";
    if (stream.match(/\d[\w.']*/)) return "number";
    if (!stream.eatWhile(/\w/)) stream.next();
    const word = stream.current();
    if (keywords.includes(word) || word === "const" || word === "static") return "keyword";
    const type =
      /^([A-Z]\w*|qu?int\d+|qreal|u?(char|short|int|long)|bool|float|double|utf8|nested|compressed|zlib)$/;
    return type.test(word) ? "typeName" : null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.keyword, color: "var(--word)" },
  { tag: tags.typeName, color: "var(--type)" },
]);

/** Chromium would carry the old text's colour over in an inline style, which the page's policy forbids. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export interface EditorOptions {
  text: string;
  types: readonly string[];
  onInput(text: string): void;
}

/** The editor of a layout's text. */
export class Editor {
  readonly #view: EditorView;
  /** The text as the page has it, which may have other line endings than the editor's. */
  #text: string;

  constructor(host: HTMLElement, { text, types, onInput }: EditorOptions) {
    const complete: CompletionSource = (context) => {
      const { state, pos, explicit } = context;
      const word = context.matchBefore(/\w+|\./);
      if ((!word && !explicit) || /comment|string/.test(syntaxTree(state).resolveInner(pos, -1).name))
        return null;
      const from = word && word.text !== "." ? word.from : pos;
      return {
        from,
        options: suggestionsAt(String(state.doc), from, types, Object.keys(Version)),
        validFor: /^\w*$/,
      };
    };
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (!docChanged || transactions.some((it) => it.annotation(Transaction.remote))) return;
      this.#text = String(state.doc);
      onInput(this.#text);
    });
    this.#text = text;
    this.#view = new EditorView({
      // In a shadow root CodeMirror adopts its style sheet. Elsewhere it writes a <style>, which the page's policy forbids.
      parent: host.attachShadow({ mode: "open" }),
      doc: text,
      extensions: [
        [
          language,
          syntaxHighlighting(colours),
          theme,
          lineNumbers(),
          bracketMatching(),
          EditorView.lineWrapping,
        ],
        [history(), autocompletion({ override: [complete], icons: false }), typingOverSelection, listener],
        // Tab takes a completion, and otherwise leaves the editor, as it does any other control.
        keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "Layout text" }),
      ],
    });
  }

  /** Takes text from elsewhere, as a step that can be undone. */
  setText(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, annotations: Transaction.remote.of(true) });
  }

  setMistakes(mistake: Mistake | undefined, warnings: readonly Mistake[]): void {
    const { state } = this.#view;
    const marks = (mistake ? [mistake] : warnings).map((it) =>
      diagnosticOf(it, mistake ? "error" : "warning", state.doc),
    );
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  /** Selects a range of the page's text, so that typing replaces it. */
  select({ start, end }: Range): void {
    const [anchor, head] = [start, end].map((at) => this.#text.slice(0, at).replaceAll("\r\n", "\n").length);
    this.#view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}

/** Marks the word at a mistake. The text may have changed since it was parsed, so the place is kept inside it. */
function diagnosticOf(
  { message, line, column }: Mistake,
  severity: Diagnostic["severity"],
  doc: Text,
): Diagnostic {
  const { from: start, text } = doc.line(Math.min(line, doc.lines));
  const from = start + Math.min(column - 1, text.length);
  return {
    from,
    to: from + (/^(\w+|.?)/.exec(text.slice(from - start))?.[0].length ?? 0),
    severity,
    message,
  };
}
