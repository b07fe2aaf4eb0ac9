import { type Explanation, explanationOf, type FailureParts } from "@qio/iodevice/support";

/** Arguments that cannot be right, whatever the files hold. */
export class UsageError extends Error {}

/** The libraries advise programmers to set an option. Here the advice has to name a flag. */
const flagAdvice: Readonly<Record<string, (member: string) => string>> = {
  userTypes: (name) =>
    `check its spelling, or declare it as "struct ${name} { ... };" in a file and name that with --layout`,
  allowTrailingBytes: () => 'check the layout and the stream version, or end the layout with "char rest[];"',
  limits: (name) => `if the data is right, raise it with --limit ${name}=NUMBER`,
  maxInflatedBytes: () => "if you trust the archive, raise it with --limit maxInflatedBytes=NUMBER",
  directWriteFallback: () => "to overwrite the file in place, which is not atomic, add --direct-write",
  encoding: () => "name the encoding with --encoding",
};

const standardStreams: Readonly<Record<string, string>> = {
  "descriptor 0": "read standard input",
  "descriptor 1": "write to standard output",
};

/** A reason, with its advice in the command's terms. */
export function explain({ reason, advice, option = "" }: Explanation): string {
  const [name, ...members] = option.split(".");
  const wording = flagAdvice[name]?.(members.join(".")) ?? advice;
  return wording ? `${reason}; ${wording}` : reason;
}

/** Why whatever was thrown failed, without what was tried. */
export function describeCause(error: unknown): string {
  return explain(explanationOf(error));
}

/** The message for whatever was thrown, with no stack trace. */
export function describeFailure(error: unknown): string {
  const { action, path = "" } = (error ?? {}) as Partial<FailureParts & { path: string }>;
  if (!action) return error instanceof Error ? error.message : String(error);
  return `Cannot ${Object.hasOwn(standardStreams, path) ? standardStreams[path] : action}: ${describeCause(error)}`;
}
