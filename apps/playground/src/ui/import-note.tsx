import type { JSX } from "preact";
import { importCpp, imported } from "../state/importing.ts";
import { setLayout } from "../state/inspection.ts";
import { counted, oneLine } from "../text.ts";

const MAX_LISTED = 50;

/** While the layout is as it was imported, says what is missing from it, and lets the user say what a file holds. */
export function ImportNote({ layout }: { layout: string }): JSX.Element | null {
  if (imported.value?.layout !== layout) return null;
  const { sources, root, roots, leftOut } = imported.value;
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): unknown =>
    importCpp(sources, roots[currentTarget.selectedIndex]).then(setLayout);
  return (
    <div class="note imported">
      <label>
        From {counted(sources.length, "C++ file")}. The data is
        <select aria-label="What the data is" onChange={choose}>
          {roots.map(({ kind, name }) => (
            <option key={`${kind} ${name}`} selected={kind === root.kind && name === root.name}>
              {kind === "type" ? `one ${name}` : `what ${name}() reads`}
            </option>
          ))}
        </select>
      </label>
      {leftOut.length > 0 && (
        <details>
          <summary>{leftOut.length} could not be followed</summary>
          {leftOut.slice(0, MAX_LISTED).map((text) => (
            <p key={text}>{oneLine(text, 400)}</p>
          ))}
        </details>
      )}
    </div>
  );
}
