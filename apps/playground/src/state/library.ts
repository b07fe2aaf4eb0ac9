import { clear, createStore, delMany, entries, set } from "idb-keyval";
import type { Reading, Source } from "../protocol.ts";
import { samples } from "../samples.ts";
import { messageOf } from "../text.ts";
import { toast } from "./page.ts";
import { ask } from "./worker.ts";

/** A file of the volume `mem:/`. The page has these, and so can hand them to a new worker or to the next visit. */
export interface Item {
  /** Its key in the browser's storage. A name would not do, since two tabs may each open a file of the same one. */
  id: string;
  name: string;
  blob: Blob;
  reading?: Partial<Reading> | undefined;
  /** The file on disk, where the browser lets the page write to it, and when that was last changed. */
  origin?: { handle: FileSystemFileHandle; lastModified: number } | undefined;
}

const MEMORY = "mem:/";

/** Under `file ID` is an item, and under `reading ID` its reading, which changes far more often. */
const store = createStore("qio-playground", "files");
const items = new Map<string, Item>();

export const itemAt = (path: string | undefined): Item | undefined => items.get(path ?? "");
export const allItems = (): Item[] => [...items.values()];
export const isSample = ({ id }: Item): boolean => id.startsWith("sample ");

/** Gives the samples and the stored files to the worker, and gives the path of the file that was last open. */
export async function load(): Promise<string | undefined> {
  // Where storage is turned off, the page works all the same. It says so when there is something to keep.
  const stored = new Map(await attempt(() => entries<string, unknown>(store)));
  const all = new Map<string, Item>();
  for (const { name, bytes, reading } of samples)
    all.set(`sample ${name}`, { id: `sample ${name}`, name, blob: new Blob([bytes]), reading });
  for (const [key, item] of stored as Map<string, Item>)
    if (key.startsWith("file ")) all.set(item.id, { ...all.get(item.id), ...item });
  for (const item of all.values())
    item.reading = (stored.get(`reading ${item.id}`) as Reading) ?? item.reading;
  items.clear();
  const paths = await Promise.all(Array.from(all.values(), enter));
  return paths.find((path) => itemAt(path)?.id === stored.get("open"));
}

/** Gives the files to a worker that has replaced another, under the paths that they had. */
export function reload(): void {
  for (const [path, { blob, reading }] of items)
    ask("add", { name: path.slice(MEMORY.length), bytes: blob, reading });
}

/** Keeps a new file, and gives its path. */
export async function add({ name, bytes, reading }: Source, origin?: Item["origin"]): Promise<string> {
  const item = { id: newId(), name, blob: new Blob([bytes as BlobPart]), reading, origin };
  const path = await enter(item);
  storeFile(item);
  if (reading) keep(item, () => set(`reading ${item.id}`, reading, store));
  return path;
}

/** Notes the new contents of the file at `path`, and gives whether the browser has stored them. */
export function noteSaved(path: string, blob: Blob, reading: Reading): Promise<boolean> {
  const item = items.get(path) ?? { id: newId(), name: path.slice(MEMORY.length), blob };
  items.set(path, Object.assign(item, { blob }));
  noteReading(path, reading);
  noteOpen(path);
  return storeFile(item);
}

export function noteReading(path: string, reading: Reading): void {
  const item = items.get(path);
  if (!item) return;
  item.reading = reading;
  keep(item, () => set(`reading ${item.id}`, reading, store));
}

export function noteOpen(path: string): void {
  const item = items.get(path);
  if (item) attempt(() => set("open", item.id, store));
}

export async function remove(path: string): Promise<void> {
  const id = items.get(path)?.id;
  await delMany([`file ${id}`, `reading ${id}`], store);
  await ask("remove", path);
  items.delete(path);
}

/** Removes every file and layout, from the browser's storage and from the worker. */
export async function removeAll(): Promise<void> {
  await clear(store);
  await Promise.all(Array.from(items.keys(), (path) => ask("remove", path)));
  items.clear();
}

/** Identifiers sort by age, so that files come back in the order in which they were added. */
function newId(): string {
  return `${Date.now()} ${items.size} ${Math.random()}`;
}

async function enter(item: Item): Promise<string> {
  const path = await ask("add", { name: item.name, bytes: item.blob, reading: item.reading });
  items.set(path, item);
  return path;
}

function storeFile(item: Item): Promise<boolean> {
  const { reading: _, ...file } = item;
  return keep(item, () => set(`file ${item.id}`, file, store));
}

async function attempt<Result>(use: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await use();
  } catch {
    return undefined;
  }
}

async function keep({ name }: Item, write: () => Promise<void>): Promise<boolean> {
  try {
    await write();
    return true;
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = isFull ? "its storage is full" : messageOf(error);
    toast.value = {
      text: `Cannot keep ${name} in this browser: ${cause}; it lasts until the page is closed`,
      isFailure: true,
    };
    return false;
  }
}
