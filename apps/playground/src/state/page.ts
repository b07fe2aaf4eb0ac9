import { signal } from "@preact/signals";
import { messageOf } from "../text.ts";
import { onNotice } from "./worker.ts";

export const tab = signal<"inspect" | "files">("inspect");

/** What the worker is busy with, and how far it is, from 0 to 1, if that is known. */
export const activity = signal<{ label: string; progress?: number } | undefined>(undefined);

/** A failure that has no place of its own on the page. */
export const failure = signal<string | undefined>(undefined);

let runningCount = 0;

onNotice((notice) => {
  if ("progress" in notice && activity.value) activity.value = { ...activity.value, ...notice };
});

/** Shows progress until `task` ends. */
export async function whileBusy<Result>(label: string, task: Promise<Result>): Promise<Result> {
  runningCount++;
  activity.value = { label };
  try {
    return await task;
  } finally {
    if (--runningCount === 0) activity.value = undefined;
  }
}

export function report(error: unknown): void {
  failure.value = messageOf(error);
}

// No action fails unseen.
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  report(event.reason);
});
