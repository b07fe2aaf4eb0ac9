import { findMistake, type Mistake } from "./json-mistake.ts";
import { type Place, placeAt, quoteLine } from "./text-file.ts";

/** JSON as the command prints it. */
export function formatJson(json: unknown): string {
  try {
    return `${JSON.stringify(json, null, 2)}\n`;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error("Cannot write the JSON: it is longer or deeper than Node allows; use @qio/datastream");
  }
}

export function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** The error for a mistake at `place` in the JSON called `source`. It quotes `text` at `quoted`. */
export function jsonError(source: string, place: Place, reason: string, text: string, quoted = place): Error {
  const where = `${source} at line ${place.line}, column ${place.column}`;
  return new Error(`Cannot parse the JSON in ${where}: ${reason}${quoteLine(text, quoted)}`);
}

/** `JSON.parse`, with errors that show their place in `source`. */
export function parseJson(text: string, source: string): unknown {
  const fail = (index: number, reason: string): never => {
    throw jsonError(source, placeAt(text, index), reason, text);
  };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const mistake = findMistake(text);
    return fail(mistake?.index ?? 0, mistake?.reason ?? error.message);
  }
  const loss = lossIn(text);
  return loss === undefined ? json : fail(loss.index, loss.reason);
}

/** The first thing that `JSON.parse` loses in silence: the value of a repeated key, or the last digits of an integer. */
export function lossIn(json: string): Mistake | undefined {
  const objects: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === "{") objects.push(new Set());
    else if (character === "}") objects.pop();
    else if (character === '"') {
      for (start = at++; json[at] !== '"'; at++) if (json[at] === "\\") at++;
      end = at;
    } else if (character === ":") {
      const spelling = json.slice(start + 1, end);
      const key = spelling.includes("\\") ? JSON.parse(`"${spelling}"`) : spelling;
      const keys = objects[objects.length - 1];
      if (keys.has(key))
        return { index: start, reason: "this key occurs twice, so one of its values would be lost" };
      keys.add(key);
    } else if (character === "-" || (character >= "0" && character <= "9")) {
      const index = at;
      // In valid JSON, a number ends at white space, a comma or a closing bracket.
      while (json[at + 1] > " " && !",]}".includes(json[at + 1])) at++;
      const number = at - index < 15 ? "" : json.slice(index, at + 1);
      if (!isRounded(number)) continue;
      const advice = `write "${number}" in quotes, or {"$bigint": "${number}"} in a Qt JSON value or a user type`;
      return { index, reason: `this integer would be rounded to ${Number(number)}; ${advice}` };
    }
  }
  return undefined;
}

/** Whether the text is an integer of up to 20 digits that is neither a double's exact value nor its usual spelling. */
function isRounded(text: string): boolean {
  return /^-?\d{16,20}$/.test(text) && String(Number(text)) !== text && BigInt(Number(text)) !== BigInt(text);
}
