import type { JSX } from "preact";
import { activities } from "../state/activity.ts";

/** The latest work that is under way. It fades in late, so that quick work never shows. */
export function Progress(): JSX.Element {
  const activity =
    activities.value.findLast(({ progress }) => progress.value !== undefined) ?? activities.value[0];
  const [label, progress] = [activity?.label ?? "Done", activity?.progress.value];
  return (
    <div class={activity ? "progress busy" : "progress"}>
      <progress key={progress === undefined} aria-label={label} value={progress} />
      {label}…
      <button type="button" class="quiet" onClick={activity?.cancel}>
        Cancel
      </button>
    </div>
  );
}
