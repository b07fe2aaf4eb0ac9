import { signal } from "@preact/signals";

/** Work that may take long. Its progress goes from 0 to 1, if it is known. */
export interface Activity {
  label: string;
  progress: { value: number | undefined };
  cancel(): void;
}

/** What work rejects with when the user has stopped it, which is no failure to report. */
export class Cancelled extends Error {
  override readonly message = "It was cancelled.";
}

/** All that is under way, the oldest first. */
export const activities = signal<Activity[]>([]);

/** Shows `work` as under way until it ends. */
export async function track<Result>(
  label: string,
  cancel: () => void,
  work: (setProgress: (progress: number | undefined) => void) => Promise<Result>,
): Promise<Result> {
  const activity: Activity = { label, cancel, progress: signal(undefined) };
  activities.value = [...activities.peek(), activity];
  try {
    return await work((progress) => (activity.progress.value = progress));
  } finally {
    activities.value = activities.peek().filter((other) => other !== activity);
  }
}
