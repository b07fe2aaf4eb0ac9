import { signal } from "@preact/signals";
import type { Kind } from "../protocol.ts";
import { messageOf } from "../text.ts";
import { Cancelled } from "./activity.ts";

const NEWS_TIME = 5000;

export const tab = signal<"inspect" | "files">("inspect");

/** The known formats, and the types that a layout may name. */
export const vocabulary = signal({ kinds: [] as Kind[], types: [] as string[] });

/** A message that has no place of its own on the page. */
export const toast = signal<{ text: string; isFailure: boolean } | undefined>(undefined);

/** Says that something was done. Unlike a failure, that goes away by itself. */
export function announce(text: string): void {
  const news = { text, isFailure: false };
  toast.value = news;
  setTimeout(() => {
    if (toast.value === news) toast.value = undefined;
  }, NEWS_TIME);
}

// No action fails unseen.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  if (!(event.reason instanceof Cancelled)) toast.value = { text: messageOf(event.reason), isFailure: true };
});
