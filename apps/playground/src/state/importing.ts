import { signal } from "@preact/signals";
import type { Imported, Root } from "../importing/import-sources.ts";
import type { Reply, Request } from "../importing/main.ts";
import { Cancelled, track } from "./activity.ts";

export const cppName = /\.(?:c|cc|cpp|cxx|c\+\+|h|hh|hpp|hxx|h\+\+|inl|ipp|tpp|mm)$/i;

/** The last import, with its sources, from which another root can be chosen. */
export const imported = signal<(Imported & Pick<Request, "sources">) | undefined>(undefined);

/** Gives the layout of C++ files. */
export async function importCpp(sources: Request["sources"], root?: Root): Promise<string> {
  const { default: ImportWorker } = await import("../importing/main.ts?worker&inline");
  const worker = new ImportWorker();
  let cancel: () => void;
  const run = (setProgress: (progress: number | undefined) => void): Promise<Imported> =>
    new Promise((resolve, reject) => {
      cancel = () => reject(new Cancelled());
      worker.onerror = () => reject(new Error("Cannot run the importer: reload the page"));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) setProgress(data.progress);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      worker.postMessage({ sources, root } satisfies Request);
    });
  const result = await track("Importing C++", () => cancel(), run).finally(() => worker.terminate());
  imported.value = { ...result, sources };
  return result.layout;
}
