// The importer has a worker of its own, which is loaded when it is needed and ended when it is done or cancelled.
import { decodeText } from "@qio/formats/support";
import { messageOf } from "../text.ts";
import { type Imported, importSources, type Root } from "./import-sources.ts";

export interface Request {
  sources: { name: string; blob: Blob }[];
  root: Root | undefined;
}

/** The progress is that of reading the files. It is not known for the import itself. */
export type Reply = { progress: number | undefined } | { result: Imported } | { error: string };

const BATCH = 50;

addEventListener("message", async ({ data: { sources, root } }: MessageEvent<Request>) => {
  const reply = (message: Reply): void => postMessage(message);
  const read = async ({ name, blob }: Request["sources"][number]) => ({
    name,
    text: decodeText(new Uint8Array(await blob.arrayBuffer()), { lenient: true }),
  });
  try {
    const files = [];
    while (files.length < sources.length) {
      reply({ progress: files.length / sources.length });
      files.push(...(await Promise.all(sources.slice(files.length, files.length + BATCH).map(read))));
    }
    reply({ progress: undefined });
    reply({ result: importSources(files, root) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
});
