import { onTestFinished } from "vitest";
import type { Arrangement, Notice, Reading, Revision, View } from "../src/protocol.ts";
import { Workbench } from "../src/worker/workbench.ts";
import { sample, textOf } from "./files.ts";

/** A workbench with one file open, and short ways to drive it as the page does. */
export function open(name: string, bytes: Uint8Array = sample(name), reading?: Partial<Reading>) {
  const notices: Notice[] = [];
  const workbench = new Workbench((notice) => notices.push(notice));
  onTestFinished(() => workbench[Symbol.dispose]());
  const opened = workbench.open(workbench.add({ name, bytes, reading }));
  const view = workbench.decode(opened.reading) as View;
  const rows = () => workbench.rows(0, 100);

  /** Goes down the tree by the names of its rows. */
  const select = (...names: string[]) => {
    let { selection } = workbench.move("collapseAll");
    for (const [depth, step] of names.entries()) {
      if (depth > 0) workbench.move("stepIn");
      ({ selection } = workbench.selectRow(
        rows().findIndex((row) => row.depth === depth && row.name === step),
      ));
    }
    return selection;
  };
  const bytesNow = () => workbench.read();
  const withBytes = (revision: Revision) => ({ ...revision, bytes: bytesNow() });
  const edit = (names: string[], text: string, form = 0) =>
    withBytes(workbench.edit({ path: select(...names).path, form, text }));
  const arrange = (names: string[], action: Arrangement, key?: string) => {
    select(...names);
    return withBytes(workbench.arrange(action, key));
  };
  const undo = () => withBytes(workbench.undo());
  const retype = (layout: string) => workbench.decode({ ...opened.reading, layout });
  return { workbench, notices, opened, view, rows, select, edit, arrange, undo, retype, bytesNow };
}

export const posterLayout = textOf(sample("poster.layout"));

export const openPoster = (bytes = sample("poster.dat")) =>
  open("poster.dat", bytes, { layout: posterLayout, version: 19 });
