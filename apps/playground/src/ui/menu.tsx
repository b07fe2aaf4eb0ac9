import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";

interface Props {
  label: ComponentChildren;
  children: ComponentChildren;
}

/** A button, and the list of buttons that it opens. Any of those closes the list again. */
export function Menu({ label, children }: Props): JSX.Element {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const { left, right, bottom } = currentTarget.getBoundingClientRect();
    const side = left < innerWidth / 2 ? `auto auto ${left}px` : `${innerWidth - right}px auto auto`;
    menu.current?.style.setProperty("inset", `${bottom + 6}px ${side}`);
  };
  const close = ({ target }: Event): void => {
    if ((target as Element).closest("button")) menu.current?.hidePopover();
  };
  return (
    <>
      <button type="button" class="dropdown" popovertarget={id} onClick={place}>
        {label}
      </button>
      {/* biome-ignore lint/a11y: the clicks are those of the buttons inside, which the keyboard makes too */}
      <div id={id} class="menu" popover="auto" ref={menu} onClick={close}>
        {children}
      </div>
    </>
  );
}
