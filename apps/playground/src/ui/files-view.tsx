import { ArrowUp, File, FileClock, Folder, MemoryStick, Package, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Entry } from "../protocol.ts";
import { browse, folder, isSaving, volumes } from "../state/files.ts";
import { file } from "../state/inspection.ts";
import { forgetAll, openPath } from "../state/opening.ts";
import { formatSize, oneLine } from "../text.ts";
import { FilePreview } from "./file-preview.tsx";
import { indexOf, keys, listKeys, Rows } from "./rows.tsx";
import { SavePane } from "./save-pane.tsx";
import { useRows } from "./use-rows.ts";

const ROW_HEIGHT = 34;

/** A browser over the memory engine and the mounted archives. */
export function FilesView(): JSX.Element {
  const { path, entries } = folder.value;
  const [chosen, choose] = useState(file.value?.path);
  const index = Math.max(
    0,
    entries.findIndex((entry) => entry.path === chosen),
  );
  const parent = path.endsWith("/") ? undefined : path.replace(/(?<=:\/)[^/]+$|\/[^/]+$/, "");
  const goUp = (): unknown => parent && browse(parent).then(() => choose(path));
  return (
    <div class="files">
      <nav class="pane volumes" aria-label="Volumes">
        <header>
          <h3>Volumes</h3>
        </header>
        {volumes.value.map(({ root, title, isWritable }) => (
          <button key={root} type="button" aria-current={path.startsWith(root)} onClick={() => browse(root)}>
            {isWritable ? <MemoryStick /> : <Package />}
            <span class="name">{oneLine(title)}</span>
            <code>{root}</code>
          </button>
        ))}
        <p class="hint">
          Open an .rcc or .zip file to mount it here. Your files and layouts are kept in this browser.
        </p>
        <button type="button" class="quiet" onClick={forgetAll}>
          <Trash2 /> Clear stored files
        </button>
      </nav>
      <section class="pane folder" aria-label="Folder">
        <header>
          <button type="button" class="quiet" aria-label="Up one folder" disabled={!parent} onClick={goUp}>
            <ArrowUp />
          </button>
          <code>{oneLine(path)}</code>
        </header>
        <EntryList entries={entries} index={index} choose={choose} goUp={goUp} />
        {entries[index]?.isFolder === false && <FilePreview entry={entries[index]} />}
      </section>
      <SavePane />
    </div>
  );
}

interface ListProps {
  entries: Entry[];
  index: number;
  choose(path: string | undefined): void;
  goUp(): void;
}

function EntryList({ entries, index, choose, goUp }: ListProps): JSX.Element {
  const sight = useRows(entries.length, ROW_HEIGHT);
  const clicked = useRef("");
  useLayoutEffect(() => sight.reveal(index), [index, folder.value.path]);
  const enter = (entry: Entry | undefined): unknown =>
    entry && (entry.isFolder ? browse : openPath)(entry.path);
  const move = (rows: number): void =>
    choose(entries[Math.max(0, Math.min(entries.length - 1, index + rows))]?.path);
  const onClick = (event: MouseEvent): void => {
    const entry = entries[indexOf(event) ?? -1];
    // The first click on a folder opens it, so the second of a double click lands on something else.
    if (!entry || (event.detail > 1 && entry.path !== clicked.current)) return;
    clicked.current = entry.path;
    choose(entry.path);
    if (entry.isFolder || event.detail === 2) enter(entry);
  };
  return (
    <div
      class="scroller"
      role="listbox"
      aria-label="Files"
      aria-activedescendant={`entry-${index}`}
      tabIndex={0}
      ref={sight.ref}
      onClick={onClick}
      onKeyDown={keys({
        ...listKeys(move, sight.pageSize),
        Enter: () => enter(entries[index]),
        Backspace: goUp,
      })}
    >
      <Rows of={sight}>
        {entries.slice(sight.first, sight.first + sight.count).map((entry, at) => (
          <EntryRow
            key={entry.path}
            entry={entry}
            index={sight.first + at}
            isSelected={sight.first + at === index}
          />
        ))}
      </Rows>
    </div>
  );
}

function EntryRow({
  entry,
  index,
  isSelected,
}: {
  entry: Entry;
  index: number;
  isSelected: boolean;
}): JSX.Element {
  const isTemporary = isSaving.value && /^\..*\.tmp$/.test(entry.name);
  const Icon = entry.isFolder ? Folder : isTemporary ? FileClock : File;
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, since its rows come and go
    <div
      id={`entry-${index}`}
      class={isTemporary ? "entry temporary" : "entry"}
      role="option"
      aria-selected={isSelected}
      data-index={index}
      style={{ height: `${ROW_HEIGHT}px` }}
    >
      <Icon />
      <span class="name">{oneLine(entry.name)}</span>
      {isTemporary && <span class="badge guess">Temporary</span>}
      {entry.path === file.value?.path && <span class="badge">Open</span>}
      <span class="size">{entry.isFolder ? "" : formatSize(entry.size)}</span>
    </div>
  );
}
