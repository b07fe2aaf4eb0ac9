import type { Notice } from "../protocol.ts";
import type { Reply, Request } from "../worker/main.ts";
import WorkbenchWorker from "../worker/main.ts?worker&inline";
import type { Workbench } from "../worker/workbench.ts";

const worker = new WorkbenchWorker();
const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
let lastId = 0;

worker.addEventListener("message", ({ data }: MessageEvent<Reply | Notice>) => {
  if (!("id" in data)) return;
  if ("error" in data) waiting.get(data.id)?.reject(new Error(data.error));
  else waiting.get(data.id)?.resolve(data.result as never);
  waiting.delete(data.id);
});

/** Calls a method of the workbench. Calls are carried out in the order in which they are made. */
export function ask<Method extends Request["method"]>(
  method: Method,
  ...args: Parameters<Workbench[Method]>
): Promise<Awaited<ReturnType<Workbench[Method]>>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, method, args } satisfies Request);
  });
}

export function onNotice(listener: (notice: Notice) => void): void {
  worker.addEventListener("message", ({ data }: MessageEvent<Reply | Notice>) => {
    if (!("id" in data)) listener(data);
  });
}
