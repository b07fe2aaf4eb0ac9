import type { Field } from "@qio/datastream/inspect";
import type { Form } from "../../protocol.ts";
import { messageOf } from "../../text.ts";
import { formatClock, formatDate, formatTime, parseClock, parseDate, parseTime } from "./dates.ts";
import { cssColour, valueAs } from "./qt-values.ts";

/** A value as text, and the way from such text to its JSON. Whether that fits the type is for the codec to say. */
export interface Notation extends Form {
  toJson(text: string): unknown;
}

/** The lossless JSON form, which any value has. */
export function jsonNotation(field: Field): Notation {
  const json = field.toJson();
  const line = JSON.stringify(json);
  return { kind: "json", text: line.length <= 60 ? line : JSON.stringify(json, null, 2), toJson: parseJson };
}

/** The way that a person would write the value, if there is one that loses nothing. */
export function plainNotation(field: Field): Notation | undefined {
  const { value } = field;
  if (value instanceof Object && !(value instanceof Uint8Array)) return qtNotation(field);
  const json = field.toJson();
  if (json === null || json instanceof Object) return undefined;
  const text = String(json);
  const choices = typeof value === "boolean" ? ["true", "false"] : field.choices;
  if (choices) {
    const toJson = (choice: string): unknown =>
      field.choices?.includes(choice) ? choice : JSON.parse(choice);
    return { kind: "choice", text, choices: [...new Set([...choices, text])], toJson };
  }
  if (typeof value === "number") return { kind: "line", text, toJson: parseNumber };
  if (typeof value === "bigint") return { kind: "line", text, toJson: parseBigint };
  if (value instanceof Uint8Array)
    return { kind: "text", text, toJson: (digits) => digits.replace(/\s/g, "") };
  // A text box would change a carriage return, and hide the other control characters.
  return /[^\P{Cc}\n\t]|\p{Cs}/u.test(text) ? undefined : { kind: "text", text, toJson: (same) => same };
}

function qtNotation(field: Field): Notation | undefined {
  const [date, time, both] = [valueAs(field, "QDate"), valueAs(field, "QTime"), valueAs(field, "QDateTime")];
  if (date) return { kind: "line", text: formatDate(date), toJson: parseDate };
  if (time) return { kind: "line", text: formatTime(time), toJson: parseTime };
  if (both)
    return { kind: "line", text: formatClock(both), toJson: (text) => ({ ...both, ...parseClock(text) }) };
  const colour = valueAs(field, "QColor");
  return colour && { kind: "colour", text: cssColour(colour) ?? "", toJson: parseColour };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`Cannot read the JSON: ${messageOf(cause)}`, { cause });
  }
}

/** What is no finite number stays text, which is how JSON has `NaN`, and which an integer's codec refuses. */
function parseNumber(text: string): number | string {
  const trimmed = text.trim();
  return trimmed !== "" && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

function parseBigint(text: string): string {
  const trimmed = text.trim();
  return /^0x[\da-f]+$/i.test(trimmed) ? String(BigInt(trimmed)) : trimmed;
}

function parseColour(text: string): unknown {
  const match = /^#?(\w\w)(\w\w)(\w\w)(\w\w)?$/.exec(text.trim());
  const [red, green, blue, alpha] = match?.slice(1).map((digits) => Number(`0x${digits ?? "ff"}`)) ?? [];
  if (red + green + blue + alpha >= 0) return { spec: "Rgb", red, green, blue, alpha };
  throw new SyntaxError(`Cannot read "${text}" as a colour: write it as #rrggbb or #rrggbbaa`);
}
