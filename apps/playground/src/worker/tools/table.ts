import type { TablePart } from "../../protocol.ts";
import { labelOf, type Node } from "../tree/node.ts";

const MAX_COLUMNS = 60;

/** Some records of a list, with a column for each field that they or the first record have. */
export function tablePart(list: Node, first: number, count: number): TablePart {
  const rowCount = list.childCount;
  const fieldsOf = (record: Node): Node[] =>
    Array.from({ length: Math.min(record.childCount, MAX_COLUMNS) }, (_, index) => record.child(index));
  const length = Math.max(0, Math.min(count, rowCount - first));
  const records = Array.from({ length }, (_, at) => list.child(first + at));
  const fields = records.map(fieldsOf);
  const known = [...(rowCount > 0 ? fieldsOf(list.child(0)) : []), ...fields.flat()];
  const columns = [...new Set(known.map(labelOf))].slice(0, MAX_COLUMNS);
  const rows = records.map((record, at) => {
    const cells = new Map(
      fields[at].map((field, index) => [labelOf(field), { index, preview: field.preview }]),
    );
    return { index: first + at, name: labelOf(record), cells: columns.map((column) => cells.get(column)) };
  });
  return { rowCount, columns, rows };
}
