import { IOError, type IOErrorOptions } from "@qio/iodevice";
import { type Explanation, explanationOf, type FailureParts } from "@qio/iodevice/support";

/**
 * What a failed save left at the target's name: the old file, the new contents which may not outlive a power cut,
 * or, after a direct write only, possibly a part of them. Only a server can leave it `"unknown"`: its answer was lost,
 * and it holds either the old file or the new.
 */
export type SaveOutcome = "unchanged" | "replaced" | "damaged" | "unknown";

const brand = Symbol.for("qio.SaveError");

/** A save that failed. It keeps the `kind` and `code` of its cause, and `path` is the name that the caller gave. */
export class SaveError extends IOError {
  override readonly name: string = "SaveError";
  /** What is at the target's name now. */
  readonly outcome: SaveOutcome;

  constructor(message: string | FailureParts, options: IOErrorOptions & { outcome: SaveOutcome }) {
    super(message, options);
    this.outcome = options.outcome;
  }

  /** @internal */
  get [brand](): true {
    return true;
  }

  /** Makes `instanceof` hold in a program that has loaded both the ESM and the CommonJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && brand in value;
  }
}

/** Makes the error of a save that is refused for `reason`. */
export function refusal(path: string, reason: string, code: string): SaveError {
  const options = { kind: "OpenError", code, path, outcome: "unchanged" } as const;
  return new SaveError({ action: `save "${path}"`, reason }, options);
}

/** Makes the error of a save that `cause` has ended. `explain` sets the cause's own reason in a sentence. */
export function failure(
  path: string,
  cause: unknown,
  explain: (reason: string) => string | Explanation = String,
  outcome: SaveOutcome = "unchanged",
): SaveError {
  if (cause instanceof SaveError && cause.path === path) return cause;
  const why = explanationOf(cause);
  const told = explain(why.reason);
  const kind = cause instanceof IOError ? cause.kind : "WriteError";
  return new SaveError(
    { action: `save "${path}"`, ...why, ...(typeof told === "string" ? { reason: told } : told) },
    { kind, path, cause, outcome },
  );
}
