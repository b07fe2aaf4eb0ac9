import { ArrowDown, ArrowUp, CopyPlus, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Arrangement, Offer } from "../protocol.ts";
import { arrange, view } from "../state/inspection.ts";
import { messageOf } from "../text.ts";
import { keys } from "./rows.tsx";

const icons = { append: Plus, insert: CopyPlus, up: ArrowUp, down: ArrowDown, remove: Trash2 };

function labelOf({ action, noun }: Offer, isNested: boolean): string {
  if (action === "append") return isNested ? `Add ${noun} inside` : `Add ${noun}`;
  if (action === "insert") return noun === "item" ? "Duplicate" : "Add key";
  return { up: "Move up", down: "Move down", remove: "Remove" }[action];
}

/** Adds to, removes from and reorders the list, the map or the settings file at the selection. */
export function ArrangeButtons(): JSX.Element | null {
  const { offers } = view.value;
  const [naming, setNaming] = useState<Arrangement>();
  const [error, setError] = useState("");
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), [naming]);
  if (offers.length === 0) return null;

  const run = async (action: Arrangement, key?: string): Promise<void> => {
    try {
      await arrange(action, key);
      setNaming(undefined);
      setError("");
      document.querySelector<HTMLElement>("#tree, #table")?.focus();
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (naming) run(naming, input.current?.value);
  };
  return (
    <form class="arrange" onSubmit={onSubmit}>
      {naming ? (
        <div class="inputs">
          <input
            ref={input}
            aria-label="New key"
            placeholder="New key"
            onKeyDown={keys({ Escape: () => setNaming(undefined) })}
          />
          <button type="submit" class="primary">
            Add
          </button>
        </div>
      ) : (
        <div class="actions">
          {offers.map((offer) => {
            const { action, noun } = offer;
            const [Icon, label] = [icons[action], labelOf(offer, offers.length > 1)];
            const isAdding = action === "append" || action === "insert";
            const onClick = (): unknown => (isAdding && noun === "key" ? setNaming(action) : run(action));
            return (
              <button
                key={action}
                type="button"
                class="quiet"
                aria-label={label}
                title={label}
                onClick={onClick}
              >
                <Icon /> {action !== "up" && action !== "down" && label}
              </button>
            );
          })}
        </div>
      )}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </form>
  );
}
