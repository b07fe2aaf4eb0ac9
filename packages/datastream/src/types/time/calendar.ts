/** The value of a valid `QDate`. As in Qt, months start at 1, and the year before 1 is -1. */
export type CalendarDate = {
  year: number;
  month: number;
  day: number;
};

/** The Julian day of 1 January 1970. */
export const UNIX_EPOCH = 2_440_588;

/** The calendar repeats every 400 years, so `Date` can do the sums for years far beyond its own range. */
const DAYS_PER_CYCLE = 146_097;
const MS_PER_DAY = 86_400_000;

/** The date of a Julian day, in the proleptic Gregorian calendar. */
export function fromJulianDay(julianDay: number): CalendarDate {
  const days = julianDay - UNIX_EPOCH;
  const cycles = Math.floor(days / DAYS_PER_CYCLE);
  const date = new Date((days - cycles * DAYS_PER_CYCLE) * MS_PER_DAY);
  const year = date.getUTCFullYear() + cycles * 400;
  return { year: year > 0 ? year : year - 1, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The Julian day of a date, or `NaN` if there is no such date. */
export function toJulianDay({ year, month, day }: CalendarDate): number {
  if (![year, month, day].every(Number.isInteger) || year === 0 || (year | 0) !== year) return NaN;
  const sinceZero = year > 0 ? year : year + 1;
  const cycles = Math.floor((sinceZero - 2000) / 400);
  const date = new Date(Date.UTC(sinceZero - cycles * 400, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return NaN;
  return date.getTime() / MS_PER_DAY + cycles * DAYS_PER_CYCLE + UNIX_EPOCH;
}
