import { computed } from "@preact/signals";
import { decodeText } from "@qio/formats/support";
import { fromFragment } from "../layout/link.ts";
import type { Reading } from "../protocol.ts";
import { samples } from "../samples.ts";
import { Cancelled } from "./activity.ts";
import { browse } from "./files.ts";
import { cppName, importCpp } from "./importing.ts";
import {
  editCount,
  file,
  isUnsaved,
  resume,
  savedCount,
  selectRow,
  setLayout,
  show,
  typedReading,
  view,
} from "./inspection.ts";
import * as library from "./library.ts";
import { tab, toast, vocabulary } from "./page.ts";
import { type Picked, pickFolder, snapshot } from "./picking.ts";
import { ask, restart } from "./worker.ts";

const FIRST_PATH = `mem:/${samples[0].name}`;
/** The row of the first sample that starts selected, to show the link between values and bytes. */
const FIRST_SELECTED_ROW = 2;

/** The name of the empty file that carries a layout which came with no data. */
const NO_FILE = "No file yet";

/** Whether the page has only a layout, which the next file is read with. */
export const awaitsFile = computed(() => file.value?.blob.size === 0 && file.value.name.startsWith(NO_FILE));

export async function start(): Promise<void> {
  restart.subscribe((event) => {
    if (!event) return;
    library.reload();
    resume(!event.cancelled.some((method) => ["open", "decode", "scan"].includes(method)));
  });
  addEventListener("hashchange", openLink);
  const [last, names] = await Promise.all([library.load(), ask("vocabulary")]);
  vocabulary.value = names;
  try {
    if (!(await openLink())) await openPath(last ?? FIRST_PATH);
  } finally {
    // The page has a file to show, even if the link or the stored file could not be opened.
    if (!file.value) await openPath(FIRST_PATH);
  }
  if (file.value?.path === FIRST_PATH) await selectRow(FIRST_SELECTED_ROW);
}

/** Opens a file of any volume. An archive is mounted, and its files are shown. */
export async function openPath(path: string): Promise<void> {
  if (isUnsaved.value && !confirm(`Drop your edits to ${file.value?.name}?`)) return;
  const opened = await ask("open", path).catch((error) => {
    if (!(error instanceof Cancelled)) throw error;
    // It was the guess that took long, so the file opens with none.
    return ask("open", path, {
      layout: "// The guess was cancelled. Describe the first fields here.\nquint32 first;\n",
    });
  });
  library.noteOpen(path);
  await show(opened);
  const { mountedAt } = view.value;
  if (mountedAt) await browse(mountedAt);
  else tab.value = "inspect";
}

/** Keeps a file, and gives its path. */
export async function keepFile(
  { file: picked, handle }: Picked,
  reading?: Partial<Reading>,
): Promise<string> {
  const origin = handle && { handle, lastModified: picked.lastModified };
  return library.add({ name: picked.name, bytes: await snapshot(picked), reading }, origin);
}

/** Keeps the data among `files`, and opens the first. A `.layout` file, or C++, is taken as the layout to read it with. */
export async function openFiles(files: readonly Picked[]): Promise<void> {
  toast.value = undefined;
  const isCpp = ({ file: { name } }: Picked): boolean => cppName.test(name);
  const written = files.find(({ file: { name } }) => name.endsWith(".layout"));
  const sources = files
    .filter(isCpp)
    .map(({ file, pathInFolder }) => ({ name: pathInFolder ?? file.name, blob: file }));
  const layout = written
    ? await textOf(written.file)
    : sources.length > 0
      ? await importCpp(sources)
      : undefined;
  const data = files.filter((picked) => picked !== written && !isCpp(picked));
  const paths = await Promise.all(
    data.map((picked) => keepFile(picked, layout === undefined ? readingFor(picked.file.name) : { layout })),
  );
  if (paths.length > 0) return openPath(paths[0]);
  if (layout === undefined) return;
  // A sample is not what the layout was meant for.
  const item = library.itemAt(file.value?.path);
  if (item && library.isSample(item)) return openAlone({ layout });
  setLayout(layout);
  tab.value = "inspect";
}

export async function openCppFolder(): Promise<void> {
  const files = await pickFolder();
  const sources = files.filter(
    ({ file: { name }, pathInFolder }) => cppName.test(name) && !pathInFolder?.includes("/."),
  );
  if (files.length > 0 && sources.length === 0)
    throw new Error("Cannot import the folder: it has no C++ files");
  await openFiles(sources);
}

export async function openPasted(text: string): Promise<void> {
  const source = await ask("parsePasted", text);
  await openPath(await library.add({ ...source, reading: source.reading ?? awaitingReading() }));
}

/** Removes every stored file and layout, and starts afresh. */
export async function forgetAll(): Promise<void> {
  if (!confirm("Remove all files and layouts from this browser? The files on your disk stay as they are."))
    return;
  await library.removeAll();
  await library.load();
  savedCount.value = editCount.value;
  typedReading.value = undefined;
  await openPath(FIRST_PATH);
  await browse("mem:/");
}

async function textOf(picked: File): Promise<string> {
  return decodeText(new Uint8Array(await picked.arrayBuffer()), { lenient: true });
}

function awaitingReading(): Reading | undefined {
  return awaitsFile.value ? file.value?.reading : undefined;
}

/** The layout that awaits a file, or else the one that the user wrote for the last file of this name. */
function readingFor(name: string): Partial<Reading> | undefined {
  const earlier = library
    .allItems()
    .findLast((item) => item.name === name && !library.isSample(item))?.reading;
  return awaitingReading() ?? (earlier?.kind === "layout" && !earlier.isGuess ? earlier : undefined);
}

/** Shows the layout in the page's address, and gives whether there is one. */
async function openLink(): Promise<boolean> {
  const shared = await fromFragment(location.hash.slice(1));
  if (!shared) return false;
  // From here on the layout is the user's own, and a reload must not put the link's back.
  history.replaceState(null, "", location.pathname + location.search);
  await openAlone(shared);
  return true;
}

async function openAlone(reading: Partial<Reading>): Promise<void> {
  await openPath(await library.add({ name: NO_FILE, bytes: new Uint8Array(), reading }));
  typedReading.value = file.value?.reading;
}
