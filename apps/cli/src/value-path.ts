import { UsageError } from "./failure.ts";

/** One step into a value: the name of a field or a map's key, or a number that was written in brackets. */
export type Step = string | number;

const bracketed = /\[\s*(?:("(?:[^"\\]|\\.)*")|'([^']*)'|([^[\]"']*[^[\]"'\s]))\s*\]/y;
const named = /\.?([^.[\]]+)/y;

/**
 * The steps of a path as `--at` takes it and as error messages print it, such as `rooms[12].name` or
 * `totals["a.b"]`. The path `.` has no steps, and so means the whole value.
 *
 * @throws A `UsageError` that says where the path goes wrong.
 */
export function parsePath(path: string): Step[] {
  const text = path.trim().replace(/^\.(?=\[|$)/, "");
  const steps: Step[] = [];
  for (let at = 0; at < text.length; ) {
    const pattern = text[at] === "[" ? bracketed : named;
    pattern.lastIndex = at;
    const match = at === 0 || ".[".includes(text[at]) ? pattern.exec(text) : null;
    const step = match && (pattern === named ? match[1] : stepInBrackets(match));
    if (step === null) {
      throw new UsageError(
        `Cannot read the path ${path} from "${text.slice(at)}" on: write it like rooms[12].name, or totals["a.b"]`,
      );
    }
    steps.push(step);
    at = pattern.lastIndex;
  }
  return steps;
}

/** The reverse of {@link parsePath}. */
export function formatPath(steps: readonly Step[]): string {
  const isName = (step: Step): boolean => typeof step === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(step);
  return steps
    .map((step, index) => (isName(step) ? `${index > 0 ? "." : ""}${step}` : `[${JSON.stringify(step)}]`))
    .join("");
}

/** A number too large to be exact stays a string, which is also how JSON spells a key of 64 bits. */
function stepInBrackets([, json, quoted, bare]: RegExpExecArray): Step | null {
  if (bare !== undefined) return /^-?\d+$/.test(bare) && Number.isSafeInteger(+bare) ? +bare : bare;
  try {
    return quoted ?? JSON.parse(json);
  } catch {
    return null;
  }
}
