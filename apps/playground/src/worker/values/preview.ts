import type { Field } from "@qio/datastream/inspect";
import type { QColor, QFont } from "@qio/datastream/types";
import type { Preview } from "../../protocol.ts";
import { counted, formatSize, hex, oneLine } from "../../text.ts";
import { formatClock, formatDate, formatTime, formatZone } from "./dates.ts";
import { namesIn } from "./names.ts";
import { pictureOf } from "./pictures.ts";
import { cssColour, valueAs } from "./qt-values.ts";

const MAX_PARTS = 8;

/** A field's value at a glance. It looks at the value alone, since finding the parts means reading them again. */
export function previewOf(field: Field): Preview {
  if (!field.isComplete) return { tone: "plain", text: "not read in full" };
  const { value } = field;
  if (field.choices && typeof value === "string") return { tone: "word", text: oneLine(value) };
  if (value instanceof Uint8Array) return previewBytes(value);
  return previewMedia(field) ?? previewDate(field) ?? previewPlain(value, field.type);
}

function previewMedia(field: Field): Preview | undefined {
  const font = valueAs(field, "QFont");
  if (font) return previewFont(font);
  const colour = valueAs(field, "QColor");
  if (!colour) return undefined;
  const css = cssColour(colour);
  return { tone: "media", text: css ?? "invalid", colours: css ? [css] : [] };
}

function previewFont({ family, pointSize, pixelSize, weight, style }: QFont): Preview {
  const isItalic = style !== "StyleNormal";
  const size = pointSize > 0 ? `${pointSize} pt` : `${pixelSize} px`;
  const name = oneLine(family || "default");
  const text = [name, size, weight >= 600 && "bold", isItalic && "italic"].filter(Boolean).join(", ");
  return { tone: "media", text, font: { family: name, weight, isItalic } };
}

function previewDate(field: Field): Preview | undefined {
  const [date, time, both] = [valueAs(field, "QDate"), valueAs(field, "QTime"), valueAs(field, "QDateTime")];
  if (date) return { tone: "date", text: formatDate(date) };
  if (time) return { tone: "date", text: formatTime(time) };
  if (!both) return undefined;
  return {
    tone: "date",
    text: both.date ? oneLine(`${formatClock(both)} ${formatZone(both.zone)}`) : "invalid",
  };
}

function previewBytes(bytes: Uint8Array): Preview {
  const size = formatSize(bytes.length);
  const picture = pictureOf(bytes);
  if (picture)
    return { tone: "media", text: `${picture.blob.type.slice(6).toUpperCase()}, ${size}`, picture };
  const head = bytes.subarray(0, 64);
  const more = bytes.length > head.length ? "…" : "";
  if (head.every((byte) => byte >= 0x20 && byte < 0x7f)) {
    return { tone: "text", text: `"${String.fromCharCode(...head)}${more}"` };
  }
  return { tone: "plain", text: `${size}: ${Array.from(head, (byte) => hex(byte)).join(" ")}${more}` };
}

function previewPlain(value: unknown, type: string): Preview {
  if (typeof value === "string") return { tone: "text", text: brief(value) };
  if (typeof value === "number" || typeof value === "bigint") {
    const isMagic = type === "quint32" && value >= 2 ** 24;
    return { tone: "number", text: isMagic ? `${value} (0x${hex(Number(value), 8)})` : brief(value) };
  }
  if (!(value instanceof Object)) return { tone: "word", text: brief(value) };
  if (value instanceof Map)
    return { tone: "plain", text: withNames(counted(value.size, "entry", "entries"), value) };
  if (Array.isArray(value)) return previewList(value, type);
  const fields = Object.entries(value).filter(([, part]) => !(part instanceof Object));
  const text = fields.slice(0, MAX_PARTS).map(([key, part]) => `${oneLine(key)}: ${brief(part)}`);
  const isFlat = fields.length > 0 && Object.values(value).every((part) => typeof part === "number");
  const summary = text.join(", ") || counted(Object.keys(value).length, "field");
  return { tone: isFlat ? "number" : "plain", text: "name" in value ? summary : withNames(summary, value) };
}

function previewList(items: unknown[], type: string): Preview {
  const head = items.slice(0, MAX_PARTS);
  const text = counted(items.length, "item");
  if (/^\w+<QColor>$/.test(type) && head.every((item) => "spec" in Object(item))) {
    return { tone: "media", text, colours: head.flatMap((item) => cssColour(item as QColor) ?? []) };
  }
  if (items.length === 0 || items.length > MAX_PARTS || head.some((item) => item instanceof Object)) {
    return { tone: "plain", text: withNames(text, items) };
  }
  return { tone: typeof head[0] === "string" ? "text" : "number", text: head.map(brief).join(", ") };
}

function withNames(text: string, value: unknown): string {
  const names = namesIn(value).map((name) => oneLine(name, 40));
  if (names.length === 0) return text;
  return `${text} (${[...names.slice(0, MAX_PARTS), ...(names.length > MAX_PARTS ? ["…"] : [])].join(", ")})`;
}

function brief(value: unknown): string {
  if (typeof value === "string") return `"${oneLine(value)}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}
