import { Version } from "@qio/datastream";
import { releasesOf } from "@qio/formats/support";
import { History, WandSparkles } from "lucide-preact";
import type { JSX } from "preact";
import type { Opened, Reading } from "../protocol.ts";
import { describe, guess, typedReading } from "../state/inspection.ts";
import { vocabulary } from "../state/page.ts";
import { ImportNote } from "./import-note.tsx";
import { LayoutEditor } from "./layout-editor.tsx";

const versions = [...new Set(Object.values(Version))].reverse();

/** Says how the bytes are to be read. */
export function LayoutPane({ file: { reading, path } }: { file: Opened }): JSX.Element {
  const { kinds } = vocabulary.value;
  const setKind = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const kind = currentTarget.value as Reading["kind"];
    if (kind === "layout" && reading.layout === "") guess();
    else describe({ kind });
  };
  return (
    <section
      class={reading.kind === "layout" ? "pane layout-pane" : "pane layout-pane recognised"}
      aria-label="Layout"
    >
      <header>
        <h3>Read as</h3>
        <select aria-label="Read as" value={reading.kind} onChange={setKind}>
          <option value="layout">Stream with a layout</option>
          {kinds.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        {reading.kind === "settings" && (
          <select
            aria-label="Dialect"
            value={reading.dialect}
            onChange={({ currentTarget }) => describe({ dialect: currentTarget.value as Reading["dialect"] })}
          >
            <option value="qt">Qt's rules</option>
            <option value="kde">KDE's rules</option>
          </select>
        )}
        {reading.kind === "layout" ? (
          <button type="button" class="quiet" title="Propose a layout from the bytes" onClick={guess}>
            <WandSparkles /> Guess
          </button>
        ) : (
          <p class="hint">{kinds.find(({ name }) => name === reading.kind)?.about}</p>
        )}
      </header>
      {reading.kind === "layout" && (
        <>
          {reading.isGuess && <GuessNote />}
          <ImportNote layout={reading.layout} />
          <LayoutEditor key={path} text={reading.layout} />
          <FormatControls reading={reading} />
        </>
      )}
    </section>
  );
}

function GuessNote(): JSX.Element {
  const typed = typedReading.value;
  return (
    <div class="note guess">
      <p>This is a guess. Correct it as you learn more.</p>
      {typed && (
        <button type="button" onClick={() => describe(typed)}>
          <History /> Use mine
        </button>
      )}
    </div>
  );
}

function FormatControls({ reading }: { reading: Reading }): JSX.Element {
  const control = (
    label: string,
    key: "version" | "byteOrder" | "precision",
    options: [string | number, string][],
  ): JSX.Element => (
    <label>
      <span>{label}</span>
      <select
        value={reading[key]}
        onChange={({ currentTarget }) => describe({ [key]: options[currentTarget.selectedIndex][0] })}
      >
        {options.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <footer class="format">
      {control(
        "Version",
        "version",
        versions.map((version) => [version, `${version}: ${releasesOf(version)}`]),
      )}
      {control("Byte order", "byteOrder", [
        ["big", "Big"],
        ["little", "Little"],
      ])}
      {control("Precision", "precision", [
        ["double", "Double"],
        ["single", "Single"],
      ])}
    </footer>
  );
}
