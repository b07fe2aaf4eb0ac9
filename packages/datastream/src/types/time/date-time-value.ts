import type { QTimeZone } from "./time-zone.ts";

/** The zone of a `QDateTime`: a {@link QTimeZone}, or what an older stream version keeps of one. */
export type DateTimeZone =
  | Exclude<QTimeZone, { kind: "local" | "utc" }>
  /** Versions 7 to 12 and 14 may say whether daylight-saving time was in force. */
  | { kind: "local"; daylight?: boolean }
  /** Version 13 holds every time as UTC, with the kind of zone that it had before. */
  | { kind: "utc"; origin?: "local" | "offset" | "zone" }
  /** Versions 7 to 12 and 14 say that there was an offset or a zone, but not which. */
  | { kind: "unknown"; origin: "offset" | "zone" };
