import { CircleCheck, CircleX, Save } from "lucide-preact";
import type { JSX } from "preact";
import { isDiskFull, isSaving, saveSlowly, saveSteps, setDiskFull } from "../state/files.ts";
import { file } from "../state/inspection.ts";
import { oneLine } from "../text.ts";

export function SavePane(): JSX.Element {
  return (
    <section class="pane save-pane" aria-label="Saving">
      <header>
        <h3>Saving</h3>
      </header>
      <p>
        <code>SaveFile</code> writes to a temporary file, and renames it only once it is whole. Fill the disk
        and save, to watch the original survive. The steps are slowed down.
      </p>
      <div class="actions">
        <label class="switch">
          <input
            type="checkbox"
            role="switch"
            checked={isDiskFull.value}
            aria-checked={isDiskFull.value}
            onChange={({ currentTarget }) => setDiskFull(currentTarget.checked)}
          />
          Disk full
        </label>
        <button type="button" class="primary" aria-disabled={isSaving.value} onClick={saveSlowly}>
          <Save /> <span class="name">Save {oneLine(file.value?.name ?? "")}</span>
        </button>
      </div>
      <div class="steps" role="log">
        {saveSteps.value.map(({ text, outcome }) => (
          <p key={text} class={outcome}>
            {outcome === "failed" ? <CircleX /> : <CircleCheck />}
            {text}
          </p>
        ))}
      </div>
      <p class="hint">This saves in the browser, and never to your disk.</p>
    </section>
  );
}
