import type { JSX } from "preact";
import { cursor, selectByte } from "../state/inspection.ts";
import { HexView } from "./hex-view.tsx";
import { LikelyTypes } from "./likely-types.tsx";

export function BytesPane({ size }: { size: number }): JSX.Element {
  const { offset, anchor } = cursor.value;
  const chosen =
    anchor === undefined ? undefined : { start: Math.min(offset, anchor), end: Math.max(offset, anchor) + 1 };
  const goTo = ({ key, currentTarget }: { key: string; currentTarget: HTMLInputElement }): void => {
    if (key !== "Enter") return;
    const offset = Number(currentTarget.value);
    const isValid = Number.isInteger(offset) && offset >= 0 && offset < size;
    currentTarget.setCustomValidity(isValid ? "" : `Give a number below ${size}, in decimal or as 0x…`);
    if (currentTarget.reportValidity()) selectByte(offset);
  };
  return (
    <section class="pane bytes-pane" aria-label="Bytes">
      <header>
        <h3>Bytes</h3>
        <input aria-label="Go to offset" placeholder="Go to offset" size={12} onKeyDown={goTo} />
      </header>
      <HexView size={size} chosen={chosen} />
      {chosen && chosen.start < size && <LikelyTypes {...chosen} />}
    </section>
  );
}
