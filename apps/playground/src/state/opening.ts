import { computed } from "@preact/signals";
import { decodeText } from "@qio/formats/text";
import { fromFragment } from "../layout/link.ts";
import type { Reading } from "../protocol.ts";
import { samples } from "../samples.ts";
import { Cancelled } from "./activity.ts";
import { browse } from "./files.ts";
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
import { type Picked, snapshot } from "./picking.ts";
import { ask, restart } from "./worker.ts";

const FIRST_PATH = `mem:/${samples[0].name}`;
/** The row of the first sample that starts selected, to show the link between values and bytes. */
const FIRST_SELECTED_ROW = 2;

/** The name of the empty file that carries a link's layout. */
const SHARED = "shared layout";

/** Whether the page has only a layout, which the next file is read with. */
export const awaitsFile = computed(() => file.value?.blob.size === 0 && file.value.name.startsWith(SHARED));

export async function start(): Promise<void> {
  restart.subscribe((event) => {
    if (!event) return;
    library.reload();
    resume(!event.cancelled.includes("decode"));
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

/** Keeps all of the files, and opens the first. A `.layout` file is taken as the layout of the open file. */
export async function openFiles(files: readonly Picked[]): Promise<void> {
  toast.value = undefined;
  const layout = files.find(({ file: { name } }) => name.endsWith(".layout"));
  const described = layout && { layout: await textOf(layout.file) };
  const data = files.filter((picked) => picked !== layout);
  const [first] = await Promise.all(
    data.map((picked) => keepFile(picked, described ?? readingFor(picked.file.name))),
  );
  if (first) await openPath(first);
  else if (described) setLayout(described.layout);
  if (described) tab.value = "inspect";
}

export async function openPasted(text: string): Promise<void> {
  const source = await ask("parsePasted", text);
  await openPath(await library.add({ ...source, reading: source.reading ?? linkedReading() }));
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

function linkedReading(): Reading | undefined {
  return awaitsFile.value ? file.value?.reading : undefined;
}

/** The layout that a link brought, or else the one that the user wrote for the last file of this name. */
function readingFor(name: string): Partial<Reading> | undefined {
  const earlier = library
    .allItems()
    .findLast((item) => item.name === name && !library.isSample(item))?.reading;
  return linkedReading() ?? (earlier?.kind === "layout" && !earlier.isGuess ? earlier : undefined);
}

/** Shows the layout in the page's address, and gives whether there is one. */
async function openLink(): Promise<boolean> {
  const shared = await fromFragment(location.hash.slice(1));
  if (!shared) return false;
  // From here on the layout is the user's own, and a reload must not put the link's back.
  history.replaceState(null, "", location.pathname + location.search);
  await openPath(await library.add({ name: SHARED, bytes: new Uint8Array(), reading: shared }));
  typedReading.value = file.value?.reading;
  return true;
}
