import { batch, signal } from "@preact/signals";
import type { Mistake, Opened, Reading, Revision, View } from "../protocol.ts";
import { whileBusy } from "./page.ts";
import { ask } from "./worker.ts";

const emptyView: View = {
  rowCount: 0,
  selection: undefined,
  problem: undefined,
  isComplete: false,
  mountedAt: undefined,
};

/** The open file, with its present bytes and reading. */
export const file = signal<Opened | undefined>(undefined);
export const editCount = signal(0);
/** Whether there are edits that have been neither saved nor downloaded. */
export const isUnsaved = signal(false);
export const view = signal(emptyView);
export const mistake = signal<Mistake | undefined>(undefined);
/** The layout that was last typed, which can be tried on another file. */
export const typedReading = signal<Reading | undefined>(undefined);
/** The byte that is kept in sight. It is a new object each time that it should be scrolled to. */
export const cursor = signal({ offset: 0, isChosen: false });

let decoding: Promise<void> | undefined;

/** Makes `opened` the open file, and decodes it. */
export function show(opened: Opened): Promise<void> {
  batch(() => {
    file.value = opened;
    editCount.value = 0;
    isUnsaved.value = false;
    view.value = emptyView;
    mistake.value = undefined;
    cursor.value = { offset: 0, isChosen: false };
  });
  return decode();
}

export function describe(change: Partial<Reading>, isGuess = false): void {
  if (!file.value) return;
  const reading = { ...file.value.reading, ...change };
  const isSameText = reading.layout === file.value.reading.layout;
  file.value = { ...file.value, reading, isGuess: isGuess || (file.value.isGuess && isSameText) };
  if (!isSameText && !isGuess) typedReading.value = reading;
  decode();
}

export async function guess(): Promise<void> {
  const precision = file.value?.reading.precision ?? "double";
  describe(await whileBusy("Guessing", ask("guess", precision)), true);
}

/** Decodes until it has caught up with the typing, so that a large file has no queue of stale layouts. */
function decode(): Promise<void> {
  const catchUp = async (): Promise<void> => {
    let reading: Reading | undefined;
    while (file.value && file.value.reading !== reading) {
      ({ reading } = file.value);
      const result = await ask("decode", reading);
      mistake.value = "line" in result ? result : undefined;
      if (!("line" in result)) follow(result, result.problem?.offset);
    }
  };
  decoding ??= whileBusy("Decoding", catchUp()).finally(() => {
    decoding = undefined;
  });
  return decoding;
}

/** Shows a view, and brings its selection's bytes into sight. */
function follow(next: View, offset = next.selection?.start): void {
  batch(() => {
    view.value = next;
    if (offset !== undefined) cursor.value = { offset, isChosen: false };
  });
}

export async function selectRow(row: number, shouldToggle = false): Promise<void> {
  follow(await whileBusy("Reading", ask("selectRow", row, shouldToggle)));
}

export async function move(step: number | "stepIn" | "stepOut" | "toggle"): Promise<void> {
  follow(await whileBusy("Reading", ask("move", step)));
}

export async function selectByte(offset: number): Promise<void> {
  cursor.value = { offset, isChosen: true };
  view.value = await whileBusy("Reading", ask("selectByte", offset));
}

/** Throws, with nothing changed, if `text` is not of the selected value's type. */
export async function edit(form: number, text: string): Promise<void> {
  revise(await whileBusy("Encoding", ask("edit", form, text)));
}

export async function undo(): Promise<void> {
  revise(await whileBusy("Decoding", ask("undo")));
}

function revise(revision: Revision): void {
  batch(() => {
    file.value &&= { ...file.value, bytes: revision.bytes };
    editCount.value = revision.editCount;
    isUnsaved.value = revision.editCount > 0;
    follow(revision.view);
  });
}
