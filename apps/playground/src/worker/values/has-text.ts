import type { QColor, QDate, QDateTime, QTime } from "@qio/datastream/types";
import { formatClock, formatDate, formatTime } from "./dates.ts";
import { cssColour } from "./qt-values.ts";

const utf8 = new TextDecoder();

/** Whether `test` holds for any name or value inside a plain value, as the tree would write it. */
export function hasText(value: unknown, test: (text: string) => boolean): boolean {
  if (value === undefined) return false;
  if (!(value instanceof Object)) return test(String(value));
  if (value instanceof Uint8Array) return test(utf8.decode(value.subarray(0, 65_536)));
  if (Array.isArray(value)) return value.some((item) => hasText(item, test));
  if (value instanceof Map || ArrayBuffer.isView(value))
    return hasText([...(value as Iterable<unknown>)], test);
  for (const key in value)
    if (test(key) || hasText((value as Record<string, unknown>)[key], test)) return true;
  const shown = shownAs(value);
  return shown !== undefined && test(shown);
}

/** A plain value does not say its type, so a date or a colour is told by its fields. */
function shownAs(value: object): string | undefined {
  if ("zone" in value && "date" in value) return formatClock(value as QDateTime);
  if ("year" in value && "day" in value) return formatDate(value as NonNullable<QDate>);
  if ("hour" in value && "millisecond" in value) return formatTime(value as NonNullable<QTime>);
  return "spec" in value && "red" in value ? cssColour(value as QColor) : undefined;
}
