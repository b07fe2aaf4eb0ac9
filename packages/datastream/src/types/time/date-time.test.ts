import { afterEach, describe, expect, test, vi } from "vitest";
import { fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { decode, encode, Status } from "../../index.ts";
import { fromDate, QDate, QDateTime, QTime, toDate } from "../index.ts";

const newYork = { kind: "named", id: "America/New_York" };
const at = (month, day, hour, minute, zone) => ({
  date: { year: 2024, month, day },
  time: { hour, minute, second: 0, millisecond: 0 },
  zone,
});

afterEach(() => vi.unstubAllEnvs());

describe.each(["UTC", "America/New_York", "Pacific/Kiritimati"])("under TZ=%s", (system) => {
  test.each([
    [20, "0000000000258b4d 02aee0d2 01", "2024-07-01T12:30:15.250Z"],
    [20, "0000000000258b4d 02aea540 02 00004d58", "2024-07-01T07:00:00.000Z"],
    [
      20,
      "0000000000258b4d 02aea540 03 00000016 004500750072006f00700065002f004f0073006c006f",
      "2024-07-01T10:30:00.000Z",
    ],
    [13, "0000000000258b4d 001b7740 00", "2024-07-01T00:30:00.000Z"],
    [12, "00253d8b 05265818 02", "1969-12-31T23:59:59.000Z"],
  ])("version %i: %s is %s", (version, hex, instant) => {
    vi.stubEnv("TZ", system);
    const value = decode(QDateTime, fromHex(hex), { version });
    expect(toDate(value).toISOString()).toBe(instant);
    expect(encode(QDateTime, value, { version })).toEqual(fromHex(hex));
  });

  test("local time is the system's", () => {
    vi.stubEnv("TZ", system);
    const date = new Date(2024, 6, 1, 0, 30);
    expect(fromDate(date, { zone: { kind: "local" } })).toEqual(at(7, 1, 0, 30, { kind: "local" }));
    expect(toDate(at(7, 1, 0, 30, { kind: "local" }))).toEqual(date);
  });
});

test("version 13 holds local time as UTC, and another version as local time again", () => {
  vi.stubEnv("TZ", "America/New_York");
  const local = at(7, 1, 22, 0, { kind: "local" });
  const old = decode(QDateTime, encode(QDateTime, local, { version: 13 }), { version: 13 });
  expect(old).toEqual(at(7, 2, 2, 0, { kind: "utc", origin: "local" }));
  expect(decode(QDateTime, encode(QDateTime, old))).toEqual(local);
});

test("Qt 4's mark of daylight-saving time is kept, and settles a time that occurs twice", () => {
  vi.stubEnv("TZ", "America/New_York");
  for (const [daylight, code, hour] of [
    [true, "01", 5],
    [false, "00", 6],
  ]) {
    const value = at(11, 3, 1, 30, { kind: "local", daylight });
    const bytes = encode(QDateTime, value, { version: 12 });
    expect(toHex(bytes).slice(-2)).toBe(code);
    expect(toDate(decode(QDateTime, bytes, { version: 12 })).getUTCHours()).toBe(hour);
  }
});

test.each([
  ["a time that occurs twice is the first", at(11, 3, 1, 30, newYork), "2024-11-03T05:30Z"],
  ["a time that is skipped moves forward", at(3, 10, 2, 30, newYork), "2024-03-10T07:30Z"],
  ["a time just after a change has the new offset", at(3, 10, 3, 30, newYork), "2024-03-10T07:30Z"],
  ["Qt's own ids are known", at(1, 1, 0, 0, { kind: "named", id: "UTC-03:30" }), "2024-01-01T03:30Z"],
  [
    "an old offset has seconds",
    { date: { year: 1880, month: 1, day: 1 }, time: null, zone: newYork },
    "1880-01-01T04:56:02Z",
  ],
  [
    "1 BC is the year 0",
    { date: { year: -1, month: 2, day: 29 }, time: null, zone: { kind: "utc" } },
    "0000-02-29T00:00Z",
  ],
])("%s", (_, value, instant) => {
  expect(toDate(value)).toEqual(new Date(instant));
});

test("the invalid value has no instant, and an unknown zone is not guessed", () => {
  expect(toDate(fromDate(new Date(NaN)))).toBeNull();
  expect(() => toDate(at(1, 1, 0, 0, { kind: "unknown", origin: "offset" }))).toThrow(
    "its zone is not known",
  );
  expect(() => toDate(at(1, 1, 0, 0, { kind: "named", id: "Mars/Olympus" }))).toThrow(
    'no zone "Mars/Olympus"',
  );
});

test.each([
  [0n, { year: -4714, month: 11, day: 24 }],
  [784_354_017_364n, { year: 2 ** 31 - 1, month: 12, day: 31 }],
  [-784_350_574_879n, { year: -(2 ** 31), month: 1, day: 1 }],
])("the Julian day %i", (day, date) => {
  const bytes = new Uint8Array(BigInt64Array.of(day).buffer);
  expect(decode(QDate, bytes, { byteOrder: "little" })).toEqual(date);
  expect(encode(QDate, date, { byteOrder: "little" })).toEqual(bytes);
});

test.each([
  [QDate, { year: 2023, month: 2, day: 29 }, "no day 29 in month 2"],
  [QDate, { year: 0, month: 1, day: 1 }, "of the year 0"],
  [QDate, { year: -5000, month: 1, day: 1 }, "needs stream version 13"],
  [QTime, { hour: 24, minute: 0, second: 0, millisecond: 0 }, "no time 24:0:0"],
  [QDateTime, new Date(0), "fromDate"],
  [QDateTime, at(1, 1, 0, 0, "UTC"), "a zone such as"],
])("%#: a value that does not exist is refused", (codec, value, text) => {
  expect(thrownBy(() => encode(codec, value, { version: 12 })).message).toContain(text);
});

test("what cannot be converted for version 13 is refused like any other value", () => {
  const refusal = (value) => thrownBy(() => encode(QDateTime, value, { version: 13 }));
  expect(refusal(at(2, 30, 0, 0, newYork))).toMatchObject({ status: Status.WriteFailed, path: "date" });
  expect(refusal(at(1, 1, 0, 0, { kind: "named", id: "Mars/Olympus" }))).toMatchObject({
    status: Status.WriteFailed,
    message: expect.stringContaining("Mars/Olympus"),
  });
});
