import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import type { Range } from "../protocol.ts";
import { addField, cursor, file, mistake, treeCount } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { counted, hex } from "../text.ts";
import { useAnswer } from "./use-answer.ts";
import { Value } from "./value.tsx";

/** What the selected bytes would be as each likely type. With a layout, one click declares that field. */
export function LikelyTypes({ start, end }: Range): JSX.Element {
  const types = useAnswer(() => ask("likelyTypes", { start, end }), [start, end, treeCount.value]) ?? [];
  const canAdd = file.value?.reading.kind === "layout" && !mistake.value;
  return (
    <footer class="likely">
      <div class="actions">
        <span class="hint">
          {end - start > 1 ? `${counted(end - start, "byte")} at` : "From"} 0x{hex(start)}, read as
        </span>
        <button
          type="button"
          class="quiet"
          aria-label="Close"
          onClick={() => (cursor.value = { offset: cursor.value.offset })}
        >
          <X />
        </button>
      </div>
      <div class="choices">
        {types.map((likely) => (
          <button
            key={likely.type}
            type="button"
            title={canAdd ? "Add this field to the layout" : undefined}
            aria-disabled={!canAdd}
            onClick={() => canAdd && addField(likely)}
          >
            <code>{likely.type}</code>
            <Value preview={likely.preview} />
            <span class="size">{likely.end - likely.start} B</span>
            {canAdd && <Plus />}
          </button>
        ))}
      </div>
    </footer>
  );
}
