import { cell, printable } from "./printable.ts";

/** A long cell pushes only its own row out of line. */
const MAX_WIDTH = 40;

/** A line for each row: with tabs between the cells for programs, or lined up for a terminal `columns` wide. */
export function formatTable(rows: readonly (readonly string[])[], columns: number | undefined): string {
  if (columns === undefined) return rows.map((row) => `${row.map(cell).join("\t")}\n`).join("");
  const shown = rows.map((row) => row.map((text) => printable(cell(text))));
  const widths = (shown[0] ?? []).map((_, index) =>
    shown.reduce(
      (width, { [index]: { length } }) => (length > MAX_WIDTH ? width : Math.max(width, length)),
      0,
    ),
  );
  const lineOf = (row: string[]): string =>
    row.map((text, index) => (index < row.length - 1 ? text.padEnd(widths[index]) : text)).join("  ");
  return shown.map((row) => `${lineOf(row)}\n`).join("");
}
