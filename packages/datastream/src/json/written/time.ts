import { toJulianDay } from "../../types/time/calendar.ts";
import type { Json } from "../walker.ts";
import type { WrittenForm } from "./written-form.ts";

/** An ISO 8601 date. */
export const date: WrittenForm = {
  example: "2024-02-13",
  parse(text) {
    const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
    return year === undefined || Number.isNaN(toJulianDay({ year, month, day }))
      ? undefined
      : { year, month, day };
  },
};

/** An ISO 8601 time. As in Qt, a fraction is rounded to milliseconds, but never up to the next second. */
export const time: WrittenForm = {
  example: "10:30:00",
  parse(text) {
    const parts = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?$/.exec(text);
    if (parts === null) return undefined;
    const [, hour, minute, second = "0", fraction = "0"] = parts;
    const millisecond = Math.min(Math.round(Number(`0.${fraction}e3`)), 999);
    return { hour: Number(hour), minute: Number(minute), second: Number(second), millisecond };
  },
};

/** An IANA name, or Qt's name for a fixed offset. */
export const timeZone: WrittenForm = {
  example: "Europe/Berlin",
  parse: (id) => (/^UTC[+-]\d\d:\d\d$/.test(id) || isKnownZone(id) ? { kind: "named", id } : undefined),
};

/** An ISO 8601 date and time. With no offset it is local, and a zone's name may follow in brackets, as in RFC 9557. */
export const dateTime: WrittenForm = {
  example: "2024-02-13T10:00:00Z",
  parse(text) {
    const parts = /^([\d-]{10})(?:[T ]([\d:.,]+) ?(Z|[+-][\d:]+)?(?:\[(.+)\])?)?$/i.exec(text);
    if (parts === null) return undefined;
    const [, day, clock = "00:00", offset, name] = parts;
    const fields = {
      date: date.parse(day),
      time: time.parse(clock),
      zone:
        name === undefined
          ? zoneAt(offset)
          : offset?.toUpperCase() === "Z"
            ? undefined
            : timeZone.parse(name),
    };
    return Object.values(fields).includes(undefined) ? undefined : (fields as Json);
  },
};

function zoneAt(offset: string | undefined): Json | undefined {
  if (offset === undefined) return { kind: "local" };
  const parts = /^(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i.exec(offset);
  if (parts === null) return undefined;
  const [, sign, hours = 0, minutes = 0] = parts;
  const offsetSeconds = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  return offsetSeconds === 0 ? { kind: "utc" } : { kind: "offset", offsetSeconds };
}

/** `Intl` takes a name in any case, and some runtimes take a bare offset, but Qt would find neither. */
function isKnownZone(timeZone: string): boolean {
  if (!/^[A-Z][\w+/-]{1,63}$/.test(timeZone)) return false;
  if (knownZones.has(timeZone)) return true;
  try {
    const found = new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
    if (found !== timeZone && found.toLowerCase() === timeZone.toLowerCase()) return false;
  } catch {
    return false;
  }
  if (knownZones.size < 1024) knownZones.add(timeZone);
  return true;
}

/** Asking `Intl` takes far longer than all the rest of a conversion. */
const knownZones = /* @__PURE__ */ new Set<string>();
