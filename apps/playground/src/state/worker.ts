import { signal } from "@preact/signals";
import type { Notice } from "../protocol.ts";
import type { Reply, Request } from "../worker/main.ts";
import WorkbenchWorker from "../worker/main.ts?worker&inline";
import type { Workbench } from "../worker/workbench.ts";

type Method = Request["method"];

/** The call that the worker is busy with, and how far it is, from 0 to 1, if that is known. */
export const activity = signal<{ method: Method; progress?: number } | undefined>(undefined);

const worker = new WorkbenchWorker();
const waiting = new Map<
  number,
  { method: Method; resolve(result: never): void; reject(error: Error): void }
>();
let lastId = 0;

worker.addEventListener("message", ({ data }: MessageEvent<Reply | Notice>) => {
  if ("progress" in data) showActivity(data.progress);
  if (!("id" in data)) return;
  if ("error" in data) waiting.get(data.id)?.reject(new Error(data.error));
  else waiting.get(data.id)?.resolve(data.result as never);
  waiting.delete(data.id);
  showActivity();
});

worker.addEventListener("error", () => {
  for (const { reject } of waiting.values()) reject(new Error("Cannot run the decoder: reload the page"));
  waiting.clear();
  showActivity();
});

/** Calls a method of the workbench. Calls are carried out in the order in which they are made. */
export function ask<Name extends Method>(
  method: Name,
  ...args: Parameters<Workbench[Name]>
): Promise<Awaited<ReturnType<Workbench[Name]>>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { method, resolve, reject });
    worker.postMessage({ id: lastId, method, args } satisfies Request);
    if (!activity.peek()) showActivity();
  });
}

export function onNotice(listener: (notice: Notice) => void): void {
  worker.addEventListener("message", ({ data }: MessageEvent<Reply | Notice>) => {
    if (!("id" in data)) listener(data);
  });
}

/** A save is left out: it shows its own steps, and other calls are served between them. */
function showActivity(progress?: number): void {
  const method = [...waiting.values()].find((call) => call.method !== "save")?.method;
  activity.value = method && (progress === undefined ? { method } : { method, progress });
}
