import { decodeText } from "@qio/formats/text";
import { samples } from "../samples.ts";
import { browse } from "./files.ts";
import { file, isUnsaved, selectRow, setLayout, show, view } from "./inspection.ts";
import { failure, tab } from "./page.ts";
import { ask } from "./worker.ts";

/** The row of the first sample that starts selected, to show the link between values and bytes. */
const FIRST_SELECTED_ROW = 2;

export async function start(): Promise<void> {
  const [first] = await Promise.all(samples.map((sample) => ask("add", sample)));
  await openPath(first);
  await selectRow(FIRST_SELECTED_ROW);
}

/** Opens a file of any volume. An archive is mounted, and its files are shown. */
export async function openPath(path: string): Promise<void> {
  if (isUnsaved.value && !confirm(`Drop your edits to ${file.value?.name}?`)) return;
  failure.value = undefined;
  await show(await ask("open", path));
  const { mountedAt } = view.value;
  if (mountedAt) await browse(mountedAt);
  else tab.value = "inspect";
}

/** Keeps all of `files` in memory, and opens the first. A `.layout` file is taken as the layout of the open file. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const bytesOf = async (picked: File): Promise<Uint8Array> => new Uint8Array(await picked.arrayBuffer());
  const add = async (picked: File): Promise<string> =>
    ask("add", { name: picked.name, bytes: await bytesOf(picked) });
  const layout = files.find(({ name }) => name.endsWith(".layout"));
  const [first] = await Promise.all(files.filter((picked) => picked !== layout).map(add));
  if (first) await openPath(first);
  if (!layout || (first && file.value?.path !== first)) return;
  setLayout(decodeText(await bytesOf(layout), { lenient: true }));
  tab.value = "inspect";
}

export async function openPasted(text: string): Promise<void> {
  await openPath(await ask("addPasted", text));
}
