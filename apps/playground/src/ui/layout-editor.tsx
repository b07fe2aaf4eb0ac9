import type { JSX } from "preact";
import type { Mistake } from "../protocol.ts";

const tokenPattern = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*.*?\*\/)/,
    /(?<text>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/,
    /(?<number>\d[\w.']*)/,
    /(?<word>(?:struct|class|enum|union|typedef|using|if|else|switch|case|default|break|optional|const|constexpr|static)\b)/,
    /(?<type>(?:[A-Z]\w*|qu?int\d+|qreal|u?(?:char|short|int|long)|bool|float|double|nested|compressed)\b)/,
    /\w+|\s+|./,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

interface Props {
  text: string;
  mistake: Mistake | undefined;
  onInput(text: string): void;
}

/** A plain text box, with its own undo and keys, over a coloured copy of its text. */
export function LayoutEditor({ text, mistake, onInput }: Props): JSX.Element {
  return (
    <>
      <div class="editor">
        <div class="sheet">
          <div aria-hidden="true">
            {text.split("\n").map((line, index) => (
              <Line
                key={index}
                text={line}
                column={mistake?.line === index + 1 ? mistake.column : undefined}
              />
            ))}
          </div>
          <textarea
            aria-label="Layout text"
            aria-invalid={mistake !== undefined}
            aria-errormessage="mistake"
            spellcheck={false}
            autocapitalize="off"
            value={text}
            onInput={({ currentTarget }) => onInput(currentTarget.value)}
          />
        </div>
      </div>
      {mistake && (
        <p id="mistake" class="note error" role="alert">
          {mistake.message}
        </p>
      )}
    </>
  );
}

function Line({ text, column }: { text: string; column: number | undefined }): JSX.Element {
  const tokens = [...text.matchAll(tokenPattern)];
  const wrong = column === undefined ? undefined : tokens.findLast(({ index }) => index < column);
  return (
    <div class={column === undefined ? "line" : "line wrong"}>
      {tokens.map((token) => {
        const kind = Object.entries(token.groups ?? {}).find(([, found]) => found)?.[0];
        if (token === wrong) return <mark key={token.index}>{token[0]}</mark>;
        return kind ? (
          <span key={token.index} class={`tone-${kind}`}>
            {token[0]}
          </span>
        ) : (
          token[0]
        );
      })}
    </div>
  );
}
