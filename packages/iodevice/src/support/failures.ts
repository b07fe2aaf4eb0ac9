import type { Explanation } from "./qio-error.ts";

/** The `code` of whatever was thrown, such as `"ENOENT"`. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | null | undefined)?.code;
}

/** Why whatever was thrown failed, without what was tried. An error that wraps another takes this over from it. */
export function explanationOf(error: unknown): Explanation {
  if (!(error instanceof Error)) return { reason: String(error) };
  const { action, reason, advice, option } = error as Error & Partial<Explanation> & { action?: unknown };
  return typeof action === "string" && typeof reason === "string"
    ? { reason, advice, option }
    : { reason: error.message };
}

/** Runs an automatic clean-up and ignores its failure, which must not hide the error that made it necessary. */
export function quietly(cleanUp: () => void): void {
  try {
    cleanUp();
  } catch {
    // The failure that led here, if there was one, is the one to report.
  }
}
