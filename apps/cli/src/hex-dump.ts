import type { Source } from "./source.ts";

const ROW = 16;
const hex = (number: number, digits: number): string => number.toString(16).padStart(digits, "0");

/** The rows of `source` around `offset`, with a mark under that byte, or after the last. */
export function hexDump(source: Source, offset: number): string {
  const marked = Math.min(offset, source.size);
  const markedRow = marked - (marked % ROW);
  const lines: string[] = [];
  for (let start = Math.max(0, markedRow - ROW); start <= markedRow + ROW; start += ROW) {
    const row = [...source.read(start, ROW)];
    if (row.length === 0 && start !== markedRow) break;
    const digits = row.map((byte) => hex(byte, 2)).join(" ");
    const text = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
    lines.push(`  ${hex(start, 8)}  ${digits.padEnd(ROW * 3)} ${text}`.trimEnd());
    if (start !== markedRow) continue;
    const label = marked === source.size ? "the end" : `0x${hex(marked, 1)}`;
    lines.push(`${" ".repeat(12 + 3 * (marked - start))}^^ ${label}`);
  }
  return lines.join("\n");
}
