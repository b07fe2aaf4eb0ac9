// A killed process leaves its draft behind, and a later save clears it away. In a small folder, the save finds it by
// listing the folder. In a large one, each save keeps a marker under a name that depends only on its target, and
// the folder is listed only when a save finds the marker of a process that has ended.
import { FileEngine, FileName } from "@qio/fileengine";
import type { Processes } from "@qio/fileengine/support";
import { OpenMode } from "@qio/iodevice";
import { codeOf, quietly, randomCharacters } from "@qio/iodevice/support";
import { removeAtExit } from "@qio/tempfile";
import { hasEnded, ownerTag, shortHash } from "./draft-owner.ts";

const DRAFT_NAME = /^\..+\.(\w+)_[a-z0-9]{12}\.tmp$/s;
const MOST_ENTRIES_OF_SMALL_FOLDER = 500;
/** For how many milliseconds one look at a folder serves, so that a run of saves shares its cost. */
const LOOK_SERVES = { small: 50, large: 60_000 } as const;
const MOST_FOLDERS_REMEMBERED = 1000;
/** A marker of another host is given up after a day. That is harmless, since its draft is judged separately. */
const MARKER_LIFE_MS = 86_400_000;

const looks = new Map<string, { readonly isLarge: boolean; readonly until: number }>();

/** A hidden name for a new draft. The target's name is cut short, as it may be as long as a name can be. */
export function draftName(target: FileEngine, processes: Processes | undefined): string {
  const base = target.fileName(FileName.Base);
  const owner = processes ? `${ownerTag(processes)}_` : "";
  return `${folderPart(target)}.${/^.{0,24}/su.exec(base)?.[0]}.${owner}${randomCharacters(12).toLowerCase()}.tmp`;
}

/**
 * Removes the drafts of dead processes from beside `target`, before a new one is made. It may give a function, to
 * be called once that new draft is gone. It never throws, since a save can do without it.
 */
export function clearLeftovers(target: FileEngine, processes: Processes): (() => void) | undefined {
  const folder = folderPart(target);
  let look = looks.get(folder);
  if (!look || look.until < performance.now()) {
    const isLarge = sweep(folder, processes, MOST_ENTRIES_OF_SMALL_FOLDER);
    look = { isLarge, until: performance.now() + LOOK_SERVES[isLarge ? "large" : "small"] };
    if (looks.size >= MOST_FOLDERS_REMEMBERED) looks.clear();
    looks.set(folder, look);
  }
  if (!look.isLarge) return undefined;
  try {
    const marker = FileEngine.create(`${folder}.${shortHash(target.fileName(FileName.Base))}.saving.tmp`);
    return mark(marker, folder, processes);
  } catch {
    return undefined;
  }
}

/** Removes the dead drafts among a folder's first `limit` entries, and says whether it has more entries. */
function sweep(folder: string, processes: Processes, limit = Infinity): boolean {
  let count = 0;
  quietly(() => {
    const entries = FileEngine.create(folder).beginEntryList();
    for (const name of entries) {
      if (++count > limit) break;
      const tag = DRAFT_NAME.exec(entries.currentFileName)?.[1];
      if (!tag) continue;
      const draft = FileEngine.create(name);
      quietly(() => hasEnded(tag, processes, () => draft.lstat()?.modificationTime) && draft.remove());
    }
  });
  return count > limit;
}

/** Makes the marker, unless a live save of the same file has it, and gives the function that removes it. */
function mark(marker: FileEngine, folder: string, processes: Processes): (() => void) | undefined {
  try {
    marker.open(OpenMode.NewOnly);
  } catch (error) {
    if (codeOf(error) !== "EEXIST" || !isAbandoned(marker, processes)) return undefined;
    marker.remove();
    marker.open(OpenMode.NewOnly);
    sweep(folder, processes);
  }
  const forget = removeAtExit(marker.name);
  quietly(() => marker.write(new TextEncoder().encode(ownerTag(processes))));
  quietly(() => marker.close());
  return () => {
    forget();
    quietly(() => marker.remove());
  };
}

function isAbandoned(marker: FileEngine, processes: Processes): boolean {
  const status = marker.lstat();
  if (status?.type !== "file") return false;
  const written = status.modificationTime ?? 0;
  if (Date.now() - written > MARKER_LIFE_MS) return true;
  const bytes = new Uint8Array(64);
  marker.open(OpenMode.ReadOnly);
  try {
    const tag = new TextDecoder().decode(bytes.subarray(0, marker.read(bytes)));
    return tag === "" || hasEnded(tag, processes, () => written);
  } finally {
    marker.close();
  }
}

/** The start of a name, up to and including its last separator. */
function folderPart(target: FileEngine): string {
  return target.name.slice(0, target.name.length - target.fileName(FileName.Base).length);
}
