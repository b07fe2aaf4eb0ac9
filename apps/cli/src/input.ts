import { DataStreamError } from "@qio/datastream";
import { readSpelled, type SpelledBytes, type Spelling, spellingsOf } from "@qio/formats/support";
import { UsageError } from "./failure.ts";
import type { InputFlags } from "./options.ts";
import { nameOf, type Session } from "./session.ts";
import { Source } from "./source.ts";

/** `spellingsOf` looks at no more than this. */
const SAMPLE = 4096;

/** The data of a file: its own bytes, or those that its text spells. */
export interface Input extends Pick<SpelledBytes, "version"> {
  readonly source: Source;
  readonly spelling: Spelling | "raw";
}

const descriptions: Readonly<Record<Spelling, string>> = {
  hex: "hex",
  dump: "a hex dump",
  base64: "base64",
  literal: "a string literal",
  setting: "the value of a setting",
};

/**
 * Reads a file of data, which may spell its bytes as text. `fits` tells whether a reading makes sense, and is called
 * only for such text. Without `--from`, a file for whose first part `spellingsOf` gives nothing is always raw.
 */
export function readInput(
  session: Session,
  path: string,
  { from }: InputFlags,
  fits: (input: Input) => boolean,
): Input {
  const raw: Input = { source: session.open(path), spelling: "raw" };
  if (from) return from === "raw" ? raw : spelled(raw.source, from);
  const attempts = spellingsOf(raw.source.read(0, SAMPLE)).map((spelling) => attempt(raw.source, spelling));
  if (attempts.length === 0) return raw;

  const readings = attempts.filter((each): each is Input => !(each instanceof Error));
  const fitting = readings.filter(fits);
  const name = nameOf(path);
  if (fits(raw)) {
    if (fitting.length > 0)
      session.tell(
        `warning: ${name} was read as it is, but could be text; say which with --from raw or ${flagsFor(fitting)}`,
      );
    return raw;
  }
  if (readings.length === 0) {
    session.tell(`note: ${name} looks like bytes that are spelt as text; if it is not, add --from raw`);
    throw attempts[0];
  }
  const [chosen, ...others] = fitting.length > 0 ? fitting : readings;
  if (others.length > 0)
    throw new UsageError(`Cannot tell how ${name} spells its bytes: add ${flagsFor([chosen, ...others])}`);
  const variant = chosen.version === undefined ? "" : `, a QVariant in stream version ${chosen.version}`;
  const description = descriptions[chosen.spelling as Spelling];
  session.tell(`note: ${name} was read as ${description}${variant}; --from raw takes it as it is`);
  return chosen;
}

function spelled(text: Source, spelling: Spelling): Input {
  const { bytes, version } = readSpelled(text.read(), spelling);
  return { source: new Source(text.name, bytes), version, spelling };
}

function attempt(text: Source, spelling: Spelling): Input | DataStreamError {
  try {
    return spelled(text, spelling);
  } catch (error) {
    if (error instanceof DataStreamError) return error;
    throw error;
  }
}

function flagsFor(readings: readonly Input[]): string {
  return readings.map(({ spelling }) => `--from ${spelling}`).join(" or ");
}
