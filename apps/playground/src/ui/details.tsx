import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Form, Selection } from "../protocol.ts";
import { edit, view } from "../state/inspection.ts";
import { counted, hex, messageOf } from "../text.ts";
import { ArrangeButtons } from "./arrange-buttons.tsx";
import { PictureOf } from "./value.tsx";

/** The selected value: where it is, and the means to change it. */
export function Details({ selection }: { selection: Selection | undefined }): JSX.Element {
  if (!selection) {
    return (
      <footer class="details">
        <div>
          <p class="hint">{view.value.rowCount > 0 && "Choose a value or a byte, to see it and edit it."}</p>
          <ArrangeButtons />
        </div>
      </footer>
    );
  }
  const { path, row, start, end, forms } = selection;
  return (
    <footer class="details">
      {row.preview.picture && <PictureOf picture={row.preview.picture} />}
      <div>
        <p class="where">
          <code>{path}</code>
          <span>
            {row.type} · {counted(end - start, "byte")} at 0x{hex(start)}
          </span>
        </p>
        {typeof forms === "string" ? (
          <p class="hint">{forms}</p>
        ) : (
          <ValueForm key={`${path} ${forms.at(-1)?.text}`} path={path} forms={forms} />
        )}
        <ArrangeButtons key={path} />
      </div>
    </footer>
  );
}

function ValueForm({ path, forms }: { path: string; forms: Form[] }): JSX.Element {
  const [{ index, text }, setDraft] = useState({ index: 0, text: forms[0].text });
  const [error, setError] = useState("");
  const form = forms[index];
  const isChanged = text !== form.text;

  const reset = (to: number): void => {
    setDraft({ index: to, text: forms[to].text });
    setError("");
  };
  const leave = (): void => document.querySelector<HTMLElement>("#tree, #table")?.focus();
  const apply = async (event: Event): Promise<void> => {
    event.preventDefault();
    try {
      if (isChanged) await edit({ path, form: index, text });
      reset(index);
      leave();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) apply(event);
    if (event.key !== "Escape") return;
    reset(index);
    leave();
  };
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    setDraft({ index, text: currentTarget.value });
  const field = {
    id: "edited-value",
    "aria-label": "Value",
    "aria-invalid": error !== "",
    value: text,
    onInput,
    onKeyDown,
  };

  return (
    <form onSubmit={apply}>
      <div class="inputs">
        {form.kind === "colour" && (
          <input
            type="color"
            aria-label="Pick a colour"
            value={/^#[\da-f]{6}/i.exec(text)?.[0] ?? "#000000"}
            onInput={({ currentTarget }) => setDraft({ index, text: currentTarget.value + text.slice(7) })}
          />
        )}
        {form.choices ? (
          <select {...field}>
            {form.choices.map((choice) => (
              <option key={choice} value={choice}>
                {choice}
              </option>
            ))}
          </select>
        ) : (
          <textarea {...field} rows={Math.min(5, text.split("\n").length)} spellcheck={false} />
        )}
        {forms.length > 1 && (
          <button type="button" class="quiet" aria-pressed={index === 1} onClick={() => reset(1 - index)}>
            As JSON
          </button>
        )}
        <button type="submit" class="primary" disabled={!isChanged}>
          Apply
        </button>
      </div>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </form>
  );
}
