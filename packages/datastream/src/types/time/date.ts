import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape, structShape } from "../../codec/shape.ts";
import type { Writer } from "../../wire/writer.ts";
import { qint32 } from "../scalars/numbers.ts";
import { type CalendarDate, fromJulianDay, toJulianDay } from "./calendar.ts";

/** The value of a valid `QTime`. */
export type TimeOfDay = {
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
};

export const DAY = 86_400_000;

const NULL_DAY = -(2n ** 63n);
const NULL_TIME = 0xffffffff;

/** A day in the Gregorian calendar, or `null`. Before version 13, its number takes 32 bits. */
export const QDate: Codec<CalendarDate | null> = defineCodec<CalendarDate | null>({
  name: "QDate",
  shape: nullableShape(structShape({ year: qint32, month: qint32, day: qint32 })),
  read(input) {
    const start = input.offset;
    const day = input.version < 13 ? input.readUint32() || NULL_DAY : input.readInt64();
    if (day === NULL_DAY) return null;
    const date = fromJulianDay(Number(day));
    if ((date.year | 0) === date.year) return date;
    return input.fail(
      `no date has the number ${day}; check the layout and the stream version`,
      undefined,
      start,
    );
  },
  write(output, date) {
    const day = date === null ? undefined : checkedDay(output, date);
    if (output.version >= 13) output.writeInt64(day ?? NULL_DAY);
    else if (day === undefined || (day > 0 && day <= 0xffffffff)) output.writeUint32(day ?? 0);
    else output.fail(`the year ${date?.year} needs stream version 13 or later`);
  },
});
export type QDate = CalendarDate | null;

/** A time of day, or `null`. Before version 7, midnight has the bytes of null, and is read as that. */
export const QTime: Codec<TimeOfDay | null> = defineCodec<TimeOfDay | null>({
  name: "QTime",
  shape: nullableShape(structShape({ hour: qint32, minute: qint32, second: qint32, millisecond: qint32 })),
  read(input) {
    const start = input.offset;
    const elapsed = input.readUint32();
    if (elapsed === NULL_TIME || (elapsed === 0 && input.version < 7)) return null;
    if (elapsed < DAY) return fromMilliseconds(elapsed);
    return input.fail(
      `a day has no ${elapsed} ms; check the layout and the stream version`,
      undefined,
      start,
    );
  },
  write(output, time) {
    if (time === null) output.writeUint32(output.version < 7 ? 0 : NULL_TIME);
    else output.writeUint32(checkedTime(output, time));
  },
});
export type QTime = TimeOfDay | null;

/** The time at so many milliseconds after midnight. */
export function fromMilliseconds(elapsed: number): TimeOfDay {
  return {
    hour: Math.floor(elapsed / 3_600_000),
    minute: Math.floor(elapsed / 60_000) % 60,
    second: Math.floor(elapsed / 1000) % 60,
    millisecond: elapsed % 1000,
  };
}

/** The milliseconds after midnight, or `NaN` if there is no such time. */
export function toMilliseconds({ hour, minute, second, millisecond }: TimeOfDay): number {
  const valid = isBelow(hour, 24) && isBelow(minute, 60) && isBelow(second, 60) && isBelow(millisecond, 1000);
  return valid ? ((hour * 60 + minute) * 60 + second) * 1000 + millisecond : NaN;
}

function isBelow(value: number, end: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < end;
}

function checkedDay(output: Writer, date: CalendarDate): number {
  if (date?.year === undefined) output.reject(date, "{ year, month, day } or null");
  const day = toJulianDay(date);
  if (Number.isNaN(day))
    output.fail(`there is no day ${date.day} in month ${date.month} of the year ${date.year}`);
  return day;
}

function checkedTime(output: Writer, time: TimeOfDay): number {
  if (time?.hour === undefined) output.reject(time, "{ hour, minute, second, millisecond } or null");
  const elapsed = toMilliseconds(time);
  if (!Number.isNaN(elapsed)) return elapsed;
  output.fail(`there is no time ${time.hour}:${time.minute}:${time.second} and ${time.millisecond} ms`);
}
