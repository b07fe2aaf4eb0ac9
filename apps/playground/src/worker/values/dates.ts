import type { QDate, QDateTime, QTime } from "@qio/datastream/types";

const pad = (value: number, digits = 2): string => String(Math.abs(value)).padStart(digits, "0");

export function formatDate({ year, month, day }: NonNullable<QDate>): string {
  return `${year < 0 ? "-" : ""}${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

export function formatTime({ hour, minute, second, millisecond }: NonNullable<QTime>): string {
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${millisecond ? `.${pad(millisecond, 3)}` : ""}`;
}

/** What its own clock shows, whatever the viewer's zone is. */
export function formatClock({ date, time }: QDateTime): string {
  return [date && formatDate(date), time && formatTime(time)].filter(Boolean).join(" ");
}

export function formatZone(zone: QDateTime["zone"]): string {
  if ("id" in zone) return zone.id ?? "";
  if (zone.kind !== "offset") return zone.kind === "utc" ? "UTC" : `${zone.kind} time`;
  const minutes = Math.trunc(zone.offsetSeconds / 60);
  return `UTC${minutes < 0 ? "-" : "+"}${pad(Math.trunc(minutes / 60))}:${pad(minutes % 60)}`;
}

/** Whether there is such a day is for the codec to say. */
export function parseDate(text: string): NonNullable<QDate> {
  const [year, month, day] = numbersOf(text, /^(-?\d+)-(\d\d?)-(\d\d?)$/, "a date", "2024-06-21");
  return { year, month, day };
}

export function parseTime(text: string): NonNullable<QTime> {
  const pattern = /^(\d\d?):(\d\d)(?::(\d\d)(\.\d{1,3})?)?$/;
  const [hour, minute, second, fraction] = numbersOf(text, pattern, "a time", "19:30:00");
  return { hour, minute, second, millisecond: Math.round(fraction * 1000) };
}

export function parseClock(text: string): Pick<QDateTime, "date" | "time"> {
  const [, date, time] = /^([^T\s]*)[T\s]*(.*)$/s.exec(text.trim()) ?? [];
  return { date: parseDate(date), time: parseTime(time) };
}

function numbersOf(text: string, pattern: RegExp, what: string, example: string): number[] {
  const match = pattern.exec(text.trim());
  if (!match) throw new SyntaxError(`Cannot read "${text}" as ${what}: write it like ${example}`);
  return match.slice(1).map((digits) => Number(digits ?? 0));
}
