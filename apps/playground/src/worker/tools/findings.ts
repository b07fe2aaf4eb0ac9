import type { Finding, Findings } from "../../protocol.ts";
import { oneLine } from "../../text.ts";

const MAX_FINDINGS = 500;

/** What a search or a comparison has found so far. */
export class FindingList {
  readonly findings: Finding[] = [];

  get isFull(): boolean {
    return this.findings.length >= MAX_FINDINGS;
  }

  add(finding: Finding): void {
    if (!this.isFull) this.findings.push({ ...finding, path: oneLine(finding.path) });
  }

  result(isDone: boolean, note?: string): Findings {
    const { findings } = this;
    if (this.isFull) return { findings, note: `These are the first ${MAX_FINDINGS}.` };
    return { findings, note: isDone ? note : "It was stopped before the end of the file." };
  }
}
