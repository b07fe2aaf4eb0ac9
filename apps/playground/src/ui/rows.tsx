import type { ComponentChildren, JSX } from "preact";
import type { RowWindow } from "./use-rows.ts";

/** Holds the rows in sight, at their place in a list of the full height. */
export function Rows({ of, children }: { of: RowWindow; children: ComponentChildren }): JSX.Element {
  return (
    <div class="rows" role="presentation" style={{ height: `${of.height}px` }}>
      <div role="presentation" style={{ top: `${of.top}px` }}>
        {children}
      </div>
    </div>
  );
}

/** A key handler that runs the action of a key, and leaves other keys and the browser's shortcuts alone. */
export function keys(
  actions: Record<string, (event: KeyboardEvent) => unknown>,
): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.altKey || event.metaKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key](event);
  };
}

/** The keys that move through any list. */
export function listKeys(move: (rows: number) => unknown, pageSize: number): Record<string, () => unknown> {
  return {
    ArrowUp: () => move(-1),
    ArrowDown: () => move(1),
    PageUp: () => move(-pageSize),
    PageDown: () => move(pageSize),
    Home: () => move(-Infinity),
    End: () => move(Infinity),
  };
}

/** Whether a key or a paste went to a text box or to the layout's editor, which have their own uses for it. */
export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.closest("input, textarea, .editor") !== null;
}

/** The number in the `data-index` of what was clicked, or of the nearest element around it that has one. */
export function indexOf({ target }: Event): number | undefined {
  const index = (target as Element).closest<HTMLElement>("[data-index]")?.dataset.index;
  return index === undefined ? undefined : Number(index);
}
