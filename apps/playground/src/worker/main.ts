import { messageOf } from "../text.ts";
import { Workbench } from "./workbench.ts";

/** A call of one of the workbench's methods. */
export interface Request {
  id: number;
  method: Exclude<keyof Workbench, symbol>;
  args: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; error: string };

const workbench = new Workbench((notice) => postMessage(notice));

addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, result: await Reflect.apply(workbench[method], workbench, args) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: messageOf(error) } satisfies Reply);
  }
});
