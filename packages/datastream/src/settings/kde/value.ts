import { encode } from "../../encode.ts";
import { QVariant, type VariantInput } from "../../types/variant/variant.ts";
import { DataStreamError } from "../../wire/data-stream-error.ts";
import { Status } from "../../wire/status.ts";
import { formatDouble } from "../qt/value.ts";
import { joinList } from "./escapes.ts";

/** The types that KDE stores as a list of numbers. */
const numberLists: readonly (readonly [RegExp, ...string[]])[] = [
  [/^QPointF?$/, "x", "y"],
  [/^QSizeF?$/, "width", "height"],
  [/^QRectF?$/, "x", "y", "width", "height"],
  [/^QDate$/, "year", "month", "day"],
];

/** The text that KDE stores for a value, before it is escaped. The file does not record the type. */
export function textOfValue(variant: VariantInput): string {
  // Encoding checks the value.
  encode(QVariant, variant);
  const { type, value } = variant;
  if (value === null) return "";
  if (typeof value === "number") return formatDouble(value);
  if (typeof value !== "object") return `${value}`;
  if (type === "QStringList") return joinList((value as (string | null)[]).map((item) => item ?? ""));
  if (type === "QVariantList") return joinList((value as VariantInput[]).map(textOfValue));
  const fields = value as Record<string, unknown>;
  if (type === "QColor" && fields.spec === "Rgb") {
    const { red, green, blue, alpha = 255 } = fields as Record<string, number>;
    return [red, green, blue, alpha]
      .slice(0, alpha === 255 ? 3 : 4)
      .map(Math.round)
      .join(",");
  }
  const [, ...names] = numberLists.find(([types]) => types.test(type)) ?? [];
  if (names.length > 0) return names.map((name) => fields[name]).join(",");
  throw unwritable(
    `KDE's files have no binary form for a ${type}`,
    "store the text that the program writes for it",
  );
}

export function unwritable(reason: string, advice?: string): DataStreamError {
  return new DataStreamError({ action: "write the value", reason, advice }, { status: Status.WriteFailed });
}
