import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, type ShapeLike, structShape } from "../../codec/shape.ts";
import { struct } from "../combinators/struct.ts";
import { qint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";

/** The value of a `QTimeZone`. Offsets are in seconds ahead of UTC. */
export type QTimeZone =
  | { kind: "invalid" }
  | { kind: "local" }
  | { kind: "utc" }
  | { kind: "offset"; offsetSeconds: number }
  /** A zone of the IANA database, such as `"Europe/Oslo"`. */
  | { kind: "named"; id: string }
  /** A fixed offset with names of its own, as from `QTimeZone(3600)` or `QTimeZone::utc()`. */
  | {
      kind: "custom";
      id: string | null;
      offsetSeconds: number;
      name: string | null;
      abbreviation: string | null;
      territory: number;
      comment: string | null;
    };

/** A zone starts with its id, or with one of these in its place. */
const markers = {
  invalid: "-No Time Zone Specified!",
  local: "QTimeZone::LocalTime",
  utc: "QTimeZone::UTC",
  offset: "AheadOfUtcBy",
  custom: "OffsetFromUtc",
} as const;

const kinds = new Map(
  Object.entries(markers).map(([kind, text]) => [text as string, kind as keyof typeof markers]),
);

const customFields = {
  id: QString,
  offsetSeconds: qint32,
  name: QString,
  abbreviation: QString,
  territory: qint32,
  comment: QString,
};
const custom = struct(customFields, "QTimeZone");

type Cases = Readonly<Record<string, Readonly<Record<string, ShapeLike>>>>;

/** The shape of a zone, with `more` kinds or other fields for some. */
export function zoneShape(more: Cases = {}): Shape {
  const cases: Cases = {
    invalid: {},
    local: {},
    utc: {},
    offset: { offsetSeconds: qint32 },
    named: { id: { kind: "string" } },
    custom: customFields,
    ...more,
  };
  const tagged = Object.entries(cases).map(([kind, fields]): [string, Shape] => [
    kind,
    structShape({ kind: { kind: "enum", names: [kind] }, ...fields }),
  ]);
  return { kind: "union", tag: "kind", cases: new Map(tagged) };
}

/** A time zone. Only Qt 6.5 and later read the kinds `local`, `utc` and `offset`. */
export const QTimeZone: Codec<QTimeZone> = defineCodec<QTimeZone>({
  name: "QTimeZone",
  shape: zoneShape(),
  read(input) {
    const id = input.read(QString, "id");
    if (id === null) return { kind: "invalid" };
    const kind = kinds.get(id);
    if (kind === undefined) return { kind: "named", id };
    if (kind === "offset") return { kind, offsetSeconds: input.read(qint32, "offsetSeconds") };
    return kind === "custom" ? { kind, ...input.read(custom) } : { kind };
  },
  write(output, zone) {
    output.requireObject(zone);
    if (zone.kind === "named") {
      if (typeof zone.id !== "string" || kinds.has(zone.id))
        output.reject(zone.id, 'an id such as "Europe/Oslo"');
      output.write(QString, zone.id, "id");
      return;
    }
    if (!Object.hasOwn(markers, zone.kind))
      output.reject(zone.kind, `as its kind named, ${Object.keys(markers).join(", ")}`);
    QString.write(output, markers[zone.kind]);
    if (zone.kind === "offset") output.write(qint32, zone.offsetSeconds, "offsetSeconds");
    else if (zone.kind === "custom") custom.write(output, zone);
  },
});
