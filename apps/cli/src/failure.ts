/** Arguments that cannot be right, whatever the files hold. */
export class UsageError extends Error {}

/** The libraries give advice to programmers. Here it has to name flags. */
const rewordings: readonly (readonly [RegExp, string])[] = [
  [
    /supply its codec with the option \{ userTypes: \{ "(.*?)": struct.*/,
    'check its spelling, or declare it as "struct $1 { ... };" in a file and name that with --layout',
  ],
  [/or allow trailing bytes/, 'or end the layout with "char rest[];"'],
  [/limits\.(max\w+)/, "--limit $1"],
  [/and maxInflatedBytes is/, "and --limit maxInflatedBytes is"],
  [/"descriptor 0"/, "standard input"],
  [/"descriptor 1"/, "standard output"],
  [/set directWriteFallback/, "add --direct-write"],
  [/(?:name|check) the encoding/, "name the encoding with --encoding"],
];

/** The message for whatever was thrown, with no stack trace. */
export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return rewordings.reduce((text, [pattern, wording]) => text.replace(pattern, wording), message);
}
