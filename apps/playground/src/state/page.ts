import { signal } from "@preact/signals";
import { messageOf } from "../text.ts";

export const tab = signal<"inspect" | "files">("inspect");

/** A failure that has no place of its own on the page. */
export const failure = signal<string | undefined>(undefined);

// No action fails unseen.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  failure.value = messageOf(event.reason);
});
