import { batch, computed, signal } from "@preact/signals";
import type {
  Address,
  Arrangement,
  Edit,
  LikelyType,
  List,
  Mistake,
  Move,
  Opened,
  Range,
  Reading,
  Revision,
  View,
} from "../protocol.ts";
import { noteReading } from "./library.ts";
import { ask } from "./worker.ts";

const emptyView: View = {
  rowCount: 0,
  selection: undefined,
  problem: undefined,
  isComplete: false,
  mountedAt: undefined,
  offers: [],
  table: undefined,
  plot: undefined,
  warnings: [],
  isPartial: false,
};

/** The open file, with its present bytes and reading. */
export const file = signal<Opened | undefined>(undefined);
export const editCount = signal(0);
/** What `editCount` was when the file was last saved or downloaded, or -1 if no undoing leads back there. */
export const savedCount = signal(0);
export const isUnsaved = computed(() => editCount.value !== savedCount.value);
/** Counts the trees that there have been, so that what was found in one is looked for again in the next. */
export const treeCount = signal(0);
/** The list that is shown in place of the tree, if any. */
export const shownList = signal<(List & { as: "table" | "plot" }) | undefined>(undefined);
/** What is looked for: text, or the differences from another file. */
export const finder = signal<{ query: string } | { path: string } | undefined>(undefined);
/** The name of the field that was just added, in the text of the layout. */
export const newName = signal<Range | undefined>(undefined);
export const view = signal(emptyView);
export const mistake = signal<Mistake | undefined>(undefined);
/** The layout that was last typed or guessed over, which can be brought back or tried on another file. */
export const typedReading = signal<Reading | undefined>(undefined);
/**
 * The byte that is kept in sight. If the user chose it, the bytes from `anchor` to it are selected. It is a new object
 * each time that it should be scrolled to.
 */
export const cursor = signal<{ offset: number; anchor?: number }>({ offset: 0 });

/** Whether the worker is reading the rest of a large file. */
export const isScanning = signal(false);

/** While a large file is read, the tree grows once in this many milliseconds. */
const GROWTH_PERIOD = 300;
/** The reading waits this long, so that the rows in sight are drawn first. */
const HEAD_START = 150;

let lastScan: unknown;
let decoding: Promise<void> | undefined;

addEventListener("beforeunload", (event) => {
  if (isUnsaved.value) event.preventDefault();
});

/** Makes `opened` the open file, and decodes it. */
export function show(opened: Opened): Promise<void> {
  batch(() => {
    file.value = opened;
    editCount.value = savedCount.value = 0;
    shownList.value = finder.value = newName.value = undefined;
    view.value = emptyView;
    mistake.value = undefined;
    cursor.value = { offset: 0 };
  });
  return decode();
}

/** Opens the file again in a worker that has replaced another. Its edits are kept, but can no longer be undone. */
export async function resume(shouldDecode: boolean): Promise<void> {
  if (!file.value) return;
  const { path, reading, blob } = file.value;
  const problem = {
    message: "Decoding was cancelled. It starts again when you change how the file is read.",
  };
  batch(() => {
    savedCount.value = isUnsaved.value ? -1 : 0;
    editCount.value = 0;
    shownList.value = finder.value = undefined;
    view.value = shouldDecode ? emptyView : { ...emptyView, problem };
  });
  await ask("open", path, reading, blob);
  if (shouldDecode) await decode();
}

export function describe(change: Partial<Reading>): void {
  if (!file.value) return;
  const reading = { ...file.value.reading, ...change };
  file.value = { ...file.value, reading };
  noteReading(file.value.path, reading);
  decode();
}

/** Takes a layout that the user wrote. */
export function setLayout(layout: string): void {
  describe({ kind: "layout", layout, isGuess: false });
  typedReading.value = file.value?.reading;
}

export async function addField(field: LikelyType): Promise<void> {
  await decoding;
  const { layout, name } = await ask("addField", field);
  batch(() => {
    setLayout(layout);
    newName.value = name;
  });
  await decoding;
  follow(await ask("selectByte", field.start));
}

export async function guess(): Promise<void> {
  if (!file.value) return;
  const { path, reading } = file.value;
  if (reading.layout !== "" && !reading.isGuess) typedReading.value = { ...reading, kind: "layout" };
  const guessed = await ask("guess", reading.precision);
  if (file.value.path === path) describe(guessed);
}

/** Decodes until it has caught up with the typing, so that a large file has no queue of stale layouts. */
function decode(): Promise<void> {
  const catchUp = async (): Promise<void> => {
    let reading: Reading | undefined;
    while (file.value && file.value.reading !== reading) {
      ({ reading } = file.value);
      const result = await ask("decode", reading);
      mistake.value = "line" in result ? result : undefined;
      if ("line" in result) continue;
      follow(result, result.problem?.offset);
      shownList.value = undefined;
      treeCount.value++;
      scan();
    }
  };
  decoding ??= catchUp().finally(() => {
    decoding = undefined;
  });
  return decoding;
}

/** Reads the rest of a large file, while what has been reached can be used. */
export async function scan(): Promise<void> {
  if (!view.value.isPartial) return;
  const grow = async (): Promise<void> => {
    const next = await ask("view");
    // A new selection would be scrolled to, and the user may be looking elsewhere.
    view.value = { ...next, selection: view.value.selection };
  };
  const timer = setInterval(grow, GROWTH_PERIOD);
  lastScan = timer;
  isScanning.value = true;
  try {
    await new Promise((resolve) => setTimeout(resolve, HEAD_START));
    await ask("scan");
    if (lastScan === timer) await grow();
  } finally {
    clearInterval(timer);
    if (lastScan === timer) isScanning.value = false;
  }
}

/** Shows a view, and brings its selection's bytes into sight. */
function follow(next: View, offset = next.selection?.start): void {
  batch(() => {
    view.value = next;
    if (offset !== undefined) cursor.value = { offset };
  });
}

export async function selectRow(row: number, shouldToggle = false): Promise<void> {
  follow(await ask("selectRow", row, shouldToggle));
}

export async function select(address: Address): Promise<void> {
  follow(await ask("select", address));
}

export async function move(step: Move): Promise<void> {
  follow(await ask("move", step));
}

/** Selects the bytes from `anchor` to `offset`, in either order, and the value that has the first of them. */
export async function selectByte(offset: number, anchor = offset): Promise<void> {
  cursor.value = { offset, anchor };
  view.value = await ask("selectByte", Math.min(offset, anchor));
}

/** Throws, with nothing changed, if the text is not of the value's type. */
export async function edit(change: Edit): Promise<void> {
  revise(await ask("edit", change));
}

export async function arrange(action: Arrangement, key?: string): Promise<void> {
  revise(await ask("arrange", action, key));
}

export async function undo(): Promise<void> {
  if (editCount.value > 0) revise(await ask("undo"));
}

function revise(revision: Revision): void {
  batch(() => {
    file.value &&= { ...file.value, blob: revision.blob };
    // A new edit after an undo leaves the saved state behind for good.
    if (revision.editCount > editCount.value && savedCount.value > editCount.value) savedCount.value = -1;
    editCount.value = revision.editCount;
    treeCount.value++;
    follow(revision.view);
    scan();
  });
}
