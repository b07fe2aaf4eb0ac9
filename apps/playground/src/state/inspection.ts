import { batch, signal } from "@preact/signals";
import type { Edit, Mistake, Move, Opened, Reading, Revision, View } from "../protocol.ts";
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
/** The layout that was last typed or guessed over, which can be brought back or tried on another file. */
export const typedReading = signal<Reading | undefined>(undefined);
/** The byte that is kept in sight. It is a new object each time that it should be scrolled to. */
export const cursor = signal({ offset: 0, isChosen: false });

let decoding: Promise<void> | undefined;

addEventListener("beforeunload", (event) => {
  if (isUnsaved.value) event.preventDefault();
});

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

export function describe(change: Partial<Reading>): void {
  if (!file.value) return;
  const reading = { ...file.value.reading, ...change };
  file.value = { ...file.value, reading };
  decode();
}

/** Takes a layout that the user wrote. */
export function setLayout(layout: string): void {
  describe({ kind: "layout", layout, isGuess: false });
  typedReading.value = file.value?.reading;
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
      if (!("line" in result)) follow(result, result.problem?.offset);
    }
  };
  decoding ??= catchUp().finally(() => {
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
  follow(await ask("selectRow", row, shouldToggle));
}

export async function move(step: Move): Promise<void> {
  follow(await ask("move", step));
}

export async function selectByte(offset: number): Promise<void> {
  cursor.value = { offset, isChosen: true };
  view.value = await ask("selectByte", offset);
}

/** Throws, with nothing changed, if the text is not of the value's type. */
export async function edit(change: Edit): Promise<void> {
  revise(await ask("edit", change));
}

export async function undo(): Promise<void> {
  if (editCount.value > 0) revise(await ask("undo"));
}

function revise(revision: Revision): void {
  batch(() => {
    file.value &&= { ...file.value, bytes: revision.bytes };
    editCount.value = revision.editCount;
    isUnsaved.value = revision.editCount > 0;
    follow(revision.view);
  });
}
