import type { JSX } from "preact";
import { activity } from "../state/worker.ts";

const labels: Record<string, string> = {
  add: "Opening",
  open: "Looking at the bytes",
  guess: "Guessing",
  decode: "Decoding",
  undo: "Decoding",
  edit: "Encoding",
  json: "Writing JSON",
};

/** What the worker is busy with. It fades in late, so that quick work never shows. */
export function Progress(): JSX.Element {
  const { method, progress } = activity.value ?? {};
  const label = labels[method ?? ""] ?? "Reading";
  return (
    <div class={method ? "progress busy" : "progress"}>
      <progress key={progress === undefined} aria-label={label} value={progress} />
      {label}…
    </div>
  );
}
