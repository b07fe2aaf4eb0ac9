/** A cause for an `IOError`. The parsers throw these, and whoever knows the action and the name wraps them. */
export function fault(code: string, reason: string, cause?: unknown): Error {
  return Object.assign(new Error(reason, cause === undefined ? undefined : { cause }), { code });
}

/** The fault of an archive that contradicts its format or itself. */
export function corrupt(detail: string, cause?: unknown): Error {
  return fault("EIO", `${detail}: the archive is corrupt`, cause);
}

/** Refuses an entry that needs more memory than the limit allows. */
export function requireWithin(maxInflatedBytes: number, size: number, claim = "it inflates to"): void {
  if (size <= maxInflatedBytes) return;
  const limit = `maxInflatedBytes is ${maxInflatedBytes}. Raise it if you trust the archive`;
  throw fault("EFBIG", `${claim} ${size} bytes, and ${limit}`);
}
