import type { Explanation } from "@qio/iodevice/support";
import type { Line } from "../document/line.ts";

const twice = "write a backslash twice, as in C:\\\\Users";

/** Why Qt will not read a line as it was probably meant, in words that follow "Line 3". */
export function syntaxProblem({ name, equals, value, isUnclosed }: Line): Explanation | undefined {
  if (isUnclosed)
    return { reason: "opens a quote that is never closed, so it takes in the rest of the file" };
  if (name.startsWith("["))
    return name.includes("]") ? undefined : { reason: 'starts a section but has no "]"' };
  if (name && !equals) return { reason: 'has no "=", so it is ignored', advice: 'a comment starts with ";"' };
  return value.includes("\\") && !/^"?@/.test(value) ? backslashProblem(value) : undefined;
}

function backslashProblem(value: string): Explanation | undefined {
  const escapes = value.replaceAll("\\\\", "//");
  if (/\\(?:[\r\n]|$)/.test(escapes))
    return {
      reason: "ends in a backslash, so Qt takes the next line for a part of its value",
      advice: twice,
    };
  // A path such as C:\temp\new has only valid escapes, so its start has to give it away.
  const [, odd] = /(?:^"?[A-Za-z]:|(?=\\(?![abfnrtv"'?0-7]|x[\dA-Fa-f])))(\\[!-~]?)/.exec(escapes) ?? [];
  return odd
    ? { reason: `has ${odd}, which Qt takes for an escape, so the backslash is lost`, advice: twice }
    : undefined;
}
