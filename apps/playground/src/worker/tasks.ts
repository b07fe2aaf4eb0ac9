/** Long work, which yields how far it is, from 0 to 1. It may stop at any of those points, so it keeps its result apart. */
export type Steps = Iterable<number>;

/** How many milliseconds a task runs before other calls get their turn. */
const SLICE = 30;

/** Runs long work in slices, so that the page can scroll, see its progress and cancel it. */
export class Tasks {
  readonly #onProgress: (task: string, progress: number) => void;
  /** The run of each task that may go on. */
  readonly #running = new Map<string, Steps>();

  constructor(onProgress: (task: string, progress: number) => void) {
    this.#onProgress = onProgress;
  }

  /** Gives whether the steps ran to their end. An earlier run of the same task is stopped. */
  async run(task: string, steps: Steps): Promise<boolean> {
    this.#running.set(task, steps);
    let deadline = performance.now() + SLICE;
    for (const progress of steps) {
      if (performance.now() < deadline) continue;
      this.#onProgress(task, progress);
      await new Promise((resolve) => setTimeout(resolve));
      if (this.#running.get(task) !== steps) return false;
      deadline = performance.now() + SLICE;
    }
    this.#running.delete(task);
    return true;
  }

  cancel(task: string): void {
    this.#running.delete(task);
  }

  cancelAll(): void {
    this.#running.clear();
  }
}
