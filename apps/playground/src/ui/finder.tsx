import { X } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Finding, Findings, Preview } from "../protocol.ts";
import { finder, select, selectByte, shownList, treeCount } from "../state/inspection.ts";
import { ask } from "../state/worker.ts";
import { counted, oneLine } from "../text.ts";
import { indexOf, keys } from "./rows.tsx";
import { Value } from "./value.tsx";

/** How many milliseconds the typing has to pause before a search starts. */
const PAUSE = 150;

/** The matches of a search, or the differences from another file. Choosing one shows it in the tree and the bytes. */
export function Finder({ wanted }: { wanted: { query: string } | { path: string } }): JSX.Element {
  const isSearch = "query" in wanted;
  const [found, setFound] = useState<Findings>();
  const [chosen, choose] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), [isSearch]);
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const answer = await (isSearch ? ask("search", wanted.query) : ask("compare", wanted.path));
      if (!isWanted) return;
      setFound(isSearch && wanted.query === "" ? undefined : answer);
      choose(-1);
    }, PAUSE);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [wanted, treeCount.value]);

  const findings = found?.findings ?? [];
  const go = (index: number | undefined): void => {
    if (index === undefined || findings.length === 0) return;
    const at = (index + findings.length) % findings.length;
    const { place } = findings[at];
    choose(at);
    document.getElementById(`finding-${at}`)?.scrollIntoView({ block: "nearest" });
    shownList.value = undefined;
    if ("start" in place) selectByte(place.end - 1, place.start);
    else select(place);
  };
  const close = (): void => {
    finder.value = undefined;
    ask("stop", isSearch ? "search" : "compare");
    document.getElementById("tree")?.focus();
  };
  const [next, previous] = [() => go(chosen + 1), () => go(Math.max(chosen, 0) - 1)];
  const onKeyDown = keys({
    ArrowDown: next,
    ArrowUp: previous,
    Enter: ({ shiftKey }) => (shiftKey ? previous() : next()),
    Escape: close,
  });
  const total = isSearch
    ? counted(findings.length, "match", "matches")
    : counted(findings.length, "difference");
  return (
    <div class={isSearch ? "finder" : "finder comparison"}>
      <div class="actions">
        {isSearch ? (
          <input
            ref={input}
            id="query"
            aria-label="Search for"
            placeholder="A name, a value, or bytes in hex"
            spellcheck={false}
            value={wanted.query}
            onInput={({ currentTarget }) => (finder.value = { query: currentTarget.value })}
            onKeyDown={onKeyDown}
          />
        ) : (
          <span class="name">This file → {oneLine(wanted.path.replace("mem:/", ""))}</span>
        )}
        <output class="size">{found && total}</output>
        <button type="button" class="quiet" aria-label="Close" onClick={close}>
          <X />
        </button>
      </div>
      {findings.length > 0 && (
        <div
          class="findings"
          role="listbox"
          aria-label={isSearch ? "Matches" : "Differences"}
          aria-activedescendant={chosen < 0 ? undefined : `finding-${chosen}`}
          tabIndex={0}
          onClick={(event) => go(indexOf(event))}
          onKeyDown={onKeyDown}
        >
          {findings.map((finding, index) => (
            <FindingRow
              key={index}
              {...finding}
              index={index}
              isChosen={index === chosen}
              isPair={!isSearch}
            />
          ))}
        </div>
      )}
      {found?.note && <p class="hint">{found.note}</p>}
    </div>
  );
}

const absent: Preview = { tone: "plain", text: "absent" };

function FindingRow({
  path,
  preview,
  other,
  index,
  isChosen,
  isPair,
}: Finding & { index: number; isChosen: boolean; isPair: boolean }): JSX.Element {
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus
    <div id={`finding-${index}`} class="row" role="option" aria-selected={isChosen} data-index={index}>
      <span class="name">{path}</span>
      <span class="pair">
        <Value preview={preview ?? absent} />
        {isPair && " → "}
        {isPair && <Value preview={other ?? absent} />}
      </span>
    </div>
  );
}
