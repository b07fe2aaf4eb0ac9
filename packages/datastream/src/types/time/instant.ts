import { describeValue } from "../../wire/path.ts";
import { fromJulianDay, toJulianDay, UNIX_EPOCH } from "./calendar.ts";
import { DAY, fromMilliseconds, toMilliseconds } from "./date.ts";
import type { QDateTime } from "./date-time.ts";
import type { DateTimeZone } from "./date-time-value.ts";

/** The options of {@link fromDate}. */
export interface FromDateOptions {
  /** The zone whose clock is to show the instant. Default: `{ kind: "utc" }`. */
  zone?: DateTimeZone | undefined;
}

/** How many milliseconds a zone is ahead of UTC at an instant. */
type Offsets = (instant: number) => number;

const LAST_INSTANT = 8.64e15;

/**
 * The instant of a `QDateTime`, or `null` for an invalid one. Only local time depends on the system's zone. A time that
 * occurs twice is the first, and one that is skipped moves forward.
 *
 * @throws A `RangeError` if the zone is not known, or a `Date` cannot hold the year.
 * @example
 * ```ts
 * import * as qt from "@qio/datastream/types";
 *
 * const dateTime = qt.fromDate(new Date(0), { zone: { kind: "offset", offsetSeconds: 3600 } });
 * console.log(dateTime.time?.hour, qt.toDate(dateTime)); // 1 1970-01-01T00:00:00.000Z
 * ```
 */
export function toDate(dateTime: QDateTime): Date | null {
  const instant = instantOf(dateTime);
  if (instant === null) return null;
  if (Math.abs(instant) <= LAST_INSTANT) return new Date(instant);
  throw new RangeError(`Cannot convert the QDateTime: a Date cannot hold the year ${dateTime.date?.year}`);
}

/** The `QDateTime` of an instant. An invalid `Date` gives the invalid one. */
export function fromDate(date: Date, { zone = { kind: "utc" } }: FromDateOptions = {}): QDateTime {
  const instant = date.getTime();
  return Number.isNaN(instant)
    ? { date: null, time: null, zone: { kind: "local" } }
    : atInstant(instant, zone);
}

/** Milliseconds since 1970 in UTC, or `null` for an invalid `QDateTime`. */
export function instantOf({ date, time, zone }: QDateTime): number | null {
  if (date === null || zone.kind === "invalid") return null;
  const clock = (toJulianDay(date) - UNIX_EPOCH) * DAY + (time === null ? 0 : toMilliseconds(time));
  if (Number.isNaN(clock))
    throw new RangeError("Cannot convert the QDateTime: there is no such date or time");
  const offsetAt = offsetsOf(zone);
  const before = offsetAt(clock - DAY);
  const after = offsetAt(clock + DAY);
  if (before === after || offsetAt(clock - after) !== after) return clock - before;
  const isRepeated = offsetAt(clock - before) === before;
  const isStandard = zone.kind === "local" && zone.daylight === false;
  return clock - (isRepeated && !isStandard ? before : after);
}

/** What the clock of `zone` shows at an instant. */
export function atInstant(instant: number, zone: DateTimeZone): QDateTime {
  const clock = instant + offsetsOf(zone)(instant);
  const days = Math.floor(clock / DAY);
  return {
    date: fromJulianDay(days + UNIX_EPOCH),
    time: fromMilliseconds(clock - days * DAY),
    zone: { ...zone },
  };
}

function offsetsOf(zone: DateTimeZone): Offsets {
  switch (zone.kind) {
    case "utc":
      return () => 0;
    case "offset":
    case "custom":
      return () => zone.offsetSeconds * 1000;
    case "local":
      return localOffset;
    case "named":
      return namedOffsets(zone.id);
    default:
      throw new RangeError(
        "Cannot convert the QDateTime: its zone is not known; set `zone` to the one that was meant",
      );
  }
}

/** `getTimezoneOffset` rounds to minutes, and zones had offsets in seconds until the 20th century. */
function localOffset(instant: number): number {
  const date = nearestDate(instant);
  const weekdays = ((date.getDay() - date.getUTCDay() + 8) % 7) - 1;
  const hours = weekdays * 24 + date.getHours() - date.getUTCHours();
  const minutes = hours * 60 + date.getMinutes() - date.getUTCMinutes();
  return (minutes * 60 + date.getSeconds() - date.getUTCSeconds()) * 1000;
}

/** Making a formatter takes a hundred times as long as using it, and data tends to stay in one zone. */
let latest: { readonly id: string; readonly format: Intl.DateTimeFormat } | undefined;

function namedOffsets(id: string): Offsets {
  // Qt's own ids for fixed offsets are not in the IANA database.
  if (/^UTC[+-]\d\d?(:\d\d){0,2}$/.test(id)) return () => parseOffset(id);
  if (latest?.id !== id) {
    try {
      latest = { id, format: new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" }) };
    } catch (cause) {
      throw new RangeError(`Cannot convert the QDateTime: this system has no zone ${describeValue(id)}`, {
        cause,
      });
    }
  }
  const { format } = latest;
  return (instant) => parseOffset(format.format(nearestDate(instant)));
}

/** The offset that `text` ends in, as in `GMT+05:30`, or else 0. */
function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+−-])(\d+)(?::(\d+))?(?::(\d+))?$/.exec(text) ?? [];
  return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

function nearestDate(instant: number): Date {
  return new Date(Math.max(DAY - LAST_INSTANT, Math.min(LAST_INSTANT - DAY, instant)));
}
