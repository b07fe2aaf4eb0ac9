import { type Layout, LayoutError, parseLayout } from "@qio/datastream/layout";
import { formatTypes } from "@qio/formats";
import { nameOf, type Session } from "./session.ts";
import { quoteLine, readText } from "./text-file.ts";

/** Reads and parses the layout at `path`, and prints its warnings. It may name any known format. */
export function readLayout(session: Session, path: string): { text: string; layout: Layout } {
  const text = readText(session, path, /\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs);
  const where = ({ line, column }: { line: number; column: number }): string =>
    `in ${nameOf(path)} at line ${line}, column ${column}`;
  try {
    const layout = parseLayout(text, { userTypes: formatTypes });
    for (const warning of layout.warnings) session.tell(`warning: ${where(warning)}, ${warning.reason}`);
    return { text, layout };
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    throw new Error(`Cannot parse the layout ${where(error)}: ${error.reason}${quoteLine(text, error)}`);
  }
}
