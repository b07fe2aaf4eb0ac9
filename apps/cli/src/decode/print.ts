import { Pieces } from "@qio/datastream/pieces";
import { UsageError } from "../failure.ts";
import { expandFormats } from "../inner-formats.ts";
import { JsonPrinter } from "../large-json/printer.ts";
import type { FormatFlags, OutputFlags } from "../options.ts";
import type { Session, Write } from "../session.ts";
import type { Source } from "../source.ts";
import type { Selection } from "./select.ts";

export interface PrintFlags extends OutputFlags, Pick<FormatFlags, "limit"> {
  lines?: boolean;
  expand?: boolean;
}

/** The default of `limits.maxMemory`. */
const MAX_MEMORY = 2 ** 27;

/** Prints or saves the JSON that was decoded from `source`. */
export function printJson(
  session: Session,
  source: Source,
  { json, isMap }: Selection,
  flags: PrintFlags,
): void {
  const shown = flags.expand ? expandFormats(json) : json;
  const items = flags.lines ? itemsOf(shown, isMap === true) : undefined;
  session.stream(flags, (write) => {
    const printer = new JsonPrinter(source.isLarge ? write : limited(write, source, flags));
    if (items === undefined) printer.print(shown);
    else for (const item of items) printer.print(item, true);
    printer.flush();
  });
  if (!flags.expand && session.columnsFor(flags) && !source.isLarge) suggestExpanding(session, json);
}

/** A few compressed bytes can stand for gigabytes of JSON, so that of a small input has the same limit as its value. */
function limited(write: Write, source: Source, { limit }: PrintFlags): Write {
  const maxMemory = limit?.maxMemory ?? MAX_MEMORY;
  let left = maxMemory + 100 * source.size;
  return (chunk) => {
    left -= chunk.length;
    if (left >= 0) return write(chunk);
    throw new Error(
      `Cannot print the JSON: its length beyond 100 times that of the data is above limits.maxMemory (${maxMemory}); ` +
        "if the data is right, raise it with --limit maxMemory=NUMBER",
    );
  };
}

function itemsOf(json: unknown, isMap: boolean): Iterable<unknown> {
  const isList = Array.isArray(json) || (json instanceof Pieces && json.is("list"));
  if (!isList && !isMap)
    throw new UsageError("Cannot print the value as lines: it is no list or map; name one with --at");
  function* items(): Generator<unknown> {
    for (const piece of json instanceof Pieces ? json : [json]) {
      if (!isMap) yield* piece as unknown[];
      else
        for (const [key, value] of isList ? (piece as unknown[][]) : Object.entries(piece as object))
          yield { key, value };
    }
  }
  return items();
}

function suggestExpanding(session: Session, json: unknown): void {
  const found = new Set<string>();
  expandFormats(json, found);
  if (found.size > 0)
    session.tell(`note: some values hold known formats (${[...found].join(", ")}); --expand opens them`);
}
