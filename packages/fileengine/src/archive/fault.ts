import { fault } from "../async/faults.ts";

/** The fault of an archive that contradicts its format or itself. */
export function corrupt(detail: string, cause?: unknown): Error {
  return fault("EIO", `${detail}: the archive is corrupt`, cause);
}

/** Refuses an entry that needs more memory than the limit allows. */
export function requireWithin(maxInflatedBytes: number, size: number, claim = "it inflates to"): void {
  if (size <= maxInflatedBytes) return;
  const reason = `${claim} ${size} bytes, and maxInflatedBytes is ${maxInflatedBytes}`;
  throw fault("EFBIG", { reason, advice: "raise it if you trust the archive", option: "maxInflatedBytes" });
}
