/** Why something failed, and what to do about it. */
export interface Explanation {
  /** The cause in words, such as `no such file or folder (ENOENT)`. */
  readonly reason: string;
  /** What a programmer can try, where that is known. */
  readonly advice?: string | undefined;
  /**
   * The option that the advice is about, such as `limits.maxItems` or `encoding`. A program that has its own way to
   * set that option, such as a flag, can give its own advice.
   */
  readonly option?: string | undefined;
}

/** The parts of the message `Cannot <action>: <reason>; <advice>`. */
export interface FailureParts extends Explanation {
  /** What was tried, such as `open "notes.txt"`. */
  readonly action: string;
}

/** What qio's errors have in common: the parts of their message as data, so that nobody has to parse it. */
export class QioError extends Error implements FailureParts {
  /** What was tried, such as `open "notes.txt"`. */
  declare readonly action: string;
  /** The cause in words. */
  declare readonly reason: string;
  /** What a programmer can try, where that is known. */
  declare readonly advice: string | undefined;
  /** The option that the advice is about, such as `limits.maxItems`. */
  declare readonly option: string | undefined;

  constructor(message: string | FailureParts, cause?: unknown) {
    super(
      typeof message === "string" ? message : compose(message),
      cause === undefined ? undefined : { cause },
    );
    const parts = typeof message === "string" ? takeApart(message) : message;
    // Like `message`, its parts are not enumerable, so printing the error or its JSON does not repeat them.
    for (const key of ["action", "reason", "advice", "option"] as const) {
      Object.defineProperty(this, key, { value: parts[key], writable: true, configurable: true });
    }
  }
}

function compose({ action, reason, advice }: FailureParts): string {
  return `Cannot ${action}: ${reason}${advice ? `; ${advice}` : ""}`;
}

/** Other people's devices, engines and codecs may give a whole message. If it has the usual form, it has parts too. */
function takeApart(message: string): FailureParts {
  const [, action = "", reason = message] = /^Cannot ((?:[^":]|"[^"]*")+): (.*)$/s.exec(message) ?? [];
  return { action, reason };
}
