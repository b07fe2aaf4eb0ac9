import { type Codec, defineCodec } from "../../codec/codec.ts";
import { optionalShape, type Shape, structShape } from "../../codec/shape.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { bool, qint32 } from "../scalars/numbers.ts";
import { fromMilliseconds, QDate, QTime } from "./date.ts";
import type { DateTimeZone } from "./date-time-value.ts";
import { atInstant, instantOf } from "./instant.ts";
import { QTimeZone, zoneShape } from "./time-zone.ts";

/** `Qt::TimeSpec`, which follows the time in version 13 and from version 15 on. */
const specs = ["local", "utc", "offset", "zone"] as const;
type Spec = (typeof specs)[number];

/** What follows the time in versions 7 to 12 and in 14. These are numbered from -1. */
const oldZones: readonly DateTimeZone[] = [
  { kind: "local" },
  { kind: "local", daylight: false },
  { kind: "local", daylight: true },
  { kind: "utc" },
  { kind: "unknown", origin: "offset" },
  { kind: "unknown", origin: "zone" },
];

const shape: Shape = zoneShape({
  local: { daylight: optionalShape(bool) },
  utc: { origin: optionalShape({ kind: "enum", names: ["local", "offset", "zone"] }) },
  unknown: { origin: { kind: "enum", names: ["offset", "zone"] } },
});

const zoneCodec = defineCodec<DateTimeZone>({
  name: "Qt::TimeSpec",
  shape,
  read: readZone,
  write: writeZone,
});

/** What a clock in `zone` shows. Qt's invalid value has `null` for its date. */
export interface QDateTime {
  date: QDate;
  time: QTime;
  zone: DateTimeZone;
}

/** A date, a time and a zone, as they were written. `toDate` and `fromDate` convert to and from `Date`. */
export const QDateTime: Codec<QDateTime> = defineCodec<QDateTime>({
  name: "QDateTime",
  shape: {
    ...structShape({ date: QDate, time: QTime, zone: zoneCodec }),
    zero: () => ({ date: null, time: null, zone: { kind: "local" } }),
  },
  read(input) {
    const date = input.read(QDate, "date");
    const time = input.read(QTime, "time");
    const zone = input.read(zoneCodec, "zone");
    if (date === null && zone.kind === "utc" && zone.origin === "local")
      return { date, time, zone: { kind: "local" } };
    const isMidnight = input.version < 7 && date !== null && time === null;
    return { date, time: isMidnight ? fromMilliseconds(0) : time, zone };
  },
  write(output, dateTime) {
    if (dateTime?.zone === undefined)
      output.reject(dateTime, "{ date, time, zone }, which fromDate makes of a Date");
    const { date, time, zone } = inZoneOfVersion(output, dateTime);
    output.write(QDate, date, "date");
    output.write(QTime, time, "time");
    output.write(zoneCodec, zone, "zone");
  },
});

/** Qt 5.0 and 5.1, with version 13, alone wrote every time as UTC. */
function inZoneOfVersion(output: Writer, dateTime: QDateTime): QDateTime {
  const { version } = output;
  const { zone } = dateTime;
  if (zone?.kind === "utc") {
    if (version === 13 || zone.origin === undefined) return dateTime;
    return moved(output, dateTime, { kind: zone.origin === "local" ? "local" : "utc" });
  }
  if (zone?.kind === "unknown") {
    // Qt takes an offset that is lost as UTC, and a zone that is lost as local time.
    const guess = { ...dateTime, zone: { kind: zone.origin === "offset" ? "utc" : "local" } } as const;
    return hasOldZones(version) ? dateTime : inZoneOfVersion(output, guess);
  }
  const origin = version === 13 ? specOf(zone) : undefined;
  return origin === undefined || origin === "utc"
    ? dateTime
    : moved(output, dateTime, { kind: "utc", origin });
}

function moved(output: Writer, dateTime: QDateTime, zone: DateTimeZone): QDateTime {
  try {
    const instant = instantOf(dateTime);
    return instant === null ? { ...dateTime, zone } : atInstant(instant, zone);
  } catch (error) {
    // If the date or the time is at fault, its own codec says how.
    output.write(QDate, dateTime.date, "date");
    output.write(QTime, dateTime.time, "time");
    output.fail(
      `stream version ${output.version} takes it in ${zone.kind} time. ${(error as Error).message}`,
    );
  }
}

function hasOldZones(version: number): boolean {
  return version >= 7 && version < 15 && version !== 13;
}

function specOf(zone: DateTimeZone): Spec | undefined {
  switch (zone?.kind) {
    case "local":
    case "offset":
      return zone.kind;
    case "utc":
      return zone.origin ?? "utc";
    case "unknown":
      return zone.origin;
    case "named":
    case "custom":
    case "invalid":
      return "zone";
    default:
      return undefined;
  }
}

function readZone(input: Reader): DateTimeZone {
  if (input.version < 7) return { kind: "local" };
  const start = input.offset;
  const code = input.readInt8();
  const known = hasOldZones(input.version) ? oldZones[code + 1] : specs[code];
  if (known === undefined)
    input.fail(`${code} is no kind of zone; check the stream version`, undefined, start);
  if (typeof known === "object") return { ...known };
  if (known === "utc") return { kind: "utc" };
  if (input.version === 13) return { kind: "utc", origin: known };
  if (known === "offset") return { kind: known, offsetSeconds: input.read(qint32, "offsetSeconds") };
  return known === "local" ? { kind: known } : input.read(QTimeZone);
}

function writeZone(output: Writer, zone: DateTimeZone): void {
  const spec = specOf(zone);
  const code = specs.indexOf(spec as Spec);
  if (code < 0) output.reject(zone, 'a zone such as { kind: "utc" } or { kind: "named", id: "Europe/Oslo" }');
  if (output.version < 7) return;
  if (hasOldZones(output.version)) {
    output.writeInt8(zone.kind === "local" ? Number(zone.daylight ?? -1) : code + 1);
    return;
  }
  output.writeInt8(code);
  if (output.version === 13) return;
  if (zone.kind === "offset") output.write(qint32, zone.offsetSeconds, "offsetSeconds");
  else if (spec === "zone" && zone.kind !== "unknown") QTimeZone.write(output, zone);
}
