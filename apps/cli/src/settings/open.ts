import { parseSettings, type Settings, type SettingsOptions } from "@qio/datastream/settings";
import { recognise } from "@qio/formats";
import { type DialectGuess, dialectOf } from "@qio/formats/settings";
import { decodeText } from "@qio/formats/support";
import { explain } from "../failure.ts";
import { nameOf, type Session } from "../session.ts";

/** A parsed file, and how its dialect was chosen. */
export interface OpenSettings {
  readonly settings: Settings;
  /** There is none if `--dialect` was given. */
  readonly guess: DialectGuess | undefined;
}

/** Parses a settings file. Almost any bytes parse as one, so it refuses those that an edit would only damage. */
export function openSettings(path: string, bytes: Uint8Array, options: SettingsOptions): OpenSettings {
  const kind = recognise(bytes);
  // A crash can leave NULs after the last line, and Qt still reads such a file.
  const isBinary = kind ? kind !== "settings" : /^\0|\0[^\0]/.test(decodeText(bytes, { lenient: true }));
  if (!isBinary) {
    const guess = options.dialect ? undefined : dialectOf(bytes, path);
    const settings = parseSettings(bytes, { ...options, dialect: options.dialect ?? guess?.dialect });
    if (kind || settings.problems.length <= settings.allKeys().length) return { settings, guess };
  }
  const reason = kind ? `it is another kind of file (${kind})` : "it is not an INI file";
  throw new Error(`Cannot read ${nameOf(path)} as settings: ${reason}; try qio decode`);
}

/** Says which dialect was chosen. Qt's is what scripts expect, so only a person at a terminal is told of that. */
export function tellDialect(session: Session, { guess }: OpenSettings): void {
  if (guess === undefined || (guess.dialect === "qt" && session.columnsFor({}) === undefined)) return;
  const [whose, other] = guess.dialect === "kde" ? ["KDE's", "qt"] : ["Qt's", "kde"];
  const why = guess.reason ? `since ${guess.reason}` : "which is the default";
  session.tell(`note: read in ${whose} dialect, ${why}; if that is wrong, add --dialect ${other}`);
}

/** Tells of one malformed line, which is that of `key` if it is among them, and of all that an edit met. */
export function warnAbout(session: Session, { problems }: Settings, key?: string): void {
  const inLines = problems.filter(({ line }) => line !== undefined);
  const shown = inLines.find((problem) => key !== undefined && problem.key === key) ?? inLines[0];
  const more = inLines.length > 1 ? ` (one of ${inLines.length} lines with a problem)` : "";
  if (shown) session.tell(`warning: Line ${shown.line} ${explain(shown)}${more}`);
  for (const problem of problems.filter(({ line }) => line === undefined))
    session.tell(`warning: the key "${problem.key}" ${explain(problem)}`);
}
