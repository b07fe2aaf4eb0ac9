import { signal } from "@preact/signals";
import type { Notice } from "../protocol.ts";
import type { Reply, Request } from "../worker/main.ts";
import WorkbenchWorker from "../worker/main.ts?worker&inline";
import type { Workbench } from "../worker/workbench.ts";
import { Cancelled, track } from "./activity.ts";

type Method = Request["method"];

/**
 * A worker that has not answered a cancellation after this many milliseconds is replaced. Work that is done in slices
 * gets longer, since it will stop by itself unless one step is very slow.
 */
const [GRACE, SLICED_GRACE] = [400, 10_000];
const sliced: readonly Method[] = ["scan", "search", "compare", "plot"];

/** What the page says during each call that can take long. */
const labels: Partial<Record<Method, string>> = {
  open: "Looking at the bytes",
  guess: "Guessing",
  decode: "Decoding",
  undo: "Decoding",
  edit: "Encoding",
  arrange: "Encoding",
  json: "Writing JSON",
  scan: "Reading the rest",
  search: "Searching",
  compare: "Comparing",
  plot: "Plotting",
};

interface Call {
  method: Method;
  resolve(result: never): void;
  reject(error: Error): void;
  setProgress(progress: number): void;
}

/** Set anew each time that the worker is replaced, to the calls that were cut short. The new one has no files. */
export const restart = signal<{ cancelled: Method[] } | undefined>(undefined);

const waiting = new Map<number, Call>();
const listeners = new Set<(notice: Notice) => void>();
let worker = startWorker();
let lastId = 0;

/** Calls a method of the workbench. Calls are begun in the order in which they are made. */
export function ask<Name extends Method>(
  method: Name,
  ...args: Parameters<Workbench[Name]>
): Promise<Awaited<ReturnType<Workbench[Name]>>> {
  const call = (setProgress: Call["setProgress"]): Promise<never> =>
    new Promise((resolve, reject) => {
      waiting.set(++lastId, { method, resolve, reject, setProgress });
      worker.postMessage({ id: lastId, method, args } satisfies Request);
    });
  const label = labels[method];
  return label ? track(label, cancel, call) : call(() => {});
}

export function onNotice(listener: (notice: Notice) => void): void {
  listeners.add(listener);
}

function startWorker(): Worker {
  const started = new WorkbenchWorker();
  started.addEventListener("message", ({ data }: MessageEvent<Reply | Notice>) => {
    if ("id" in data) {
      if ("error" in data) waiting.get(data.id)?.reject(new Error(data.error));
      else waiting.get(data.id)?.resolve(data.result as never);
      waiting.delete(data.id);
      return;
    }
    if ("task" in data) {
      // Decoding is also part of an edit or a comparison, which is then the oldest call.
      const calls = [...waiting.values()].filter(({ method }) => labels[method]);
      (calls.findLast(({ method }) => method === data.task) ?? calls[0])?.setProgress(data.progress);
    }
    for (const listener of listeners) listener(data);
  });
  started.addEventListener("error", () => rejectAll(new Error("Cannot run the decoder: reload the page")));
  return started;
}

/** Work that is done in slices stops by itself. Any other can only be stopped with its worker. */
function cancel(): void {
  const isSliced = [...waiting.values()].every(({ method }) => !labels[method] || sliced.includes(method));
  const timer = setTimeout(
    () => {
      const cancelled = Array.from(waiting.values(), ({ method }) => method);
      worker.terminate();
      worker = startWorker();
      rejectAll(new Cancelled());
      restart.value = { cancelled };
    },
    isSliced ? SLICED_GRACE : GRACE,
  );
  ask("cancel").finally(() => clearTimeout(timer));
}

function rejectAll(error: Error): void {
  for (const { reject } of waiting.values()) reject(error);
  waiting.clear();
}
