import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import { describeValue } from "../../wire/path.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { QString } from "../scalars/string.ts";
import { type IconEntry, type IconEntryInput, iconEntries, plainEntry } from "./icon-entry.ts";
import { QPixmap } from "./image.ts";
import { failField, recordShape, unionShape } from "./record.ts";
import { type SvgIcon, svgIcon, svgIconShape } from "./svg-icon.ts";

type Icon<Entries> =
  | { engine: "QPixmapIconEngine"; entries: Entries }
  | { engine: "QIconLoaderEngine" | "QThemeIconEngine"; name: string | null }
  | SvgIcon
  | null;

/** Pixmaps or SVG drawings for several modes and states, or a name in the desktop's theme; `null` for a null icon. */
export type QIcon = Icon<IconEntry[]>;

type IconInput = Icon<readonly IconEntryInput[]>;

const engines = {
  QPixmapIconEngine: recordShape({ entries: iconEntries }),
  QIconLoaderEngine: recordShape({ name: QString }),
  QThemeIconEngine: recordShape({ name: QString }),
  svg: svgIconShape,
};
const engineNames = Object.keys(engines).join(", ");

/** An icon. Version 8 has only pixmaps, and earlier versions only one. */
export const QIcon: Codec<QIcon, IconInput> = defineCodec<QIcon, IconInput>({
  name: "QIcon",
  shape: nullableShape(unionShape("engine", engines)),
  read: (input) => (input.version >= 9 ? readEngine(input) : readPixmaps(input)),
  write(output, icon) {
    if (icon !== null) {
      output.requireObject(icon);
      if (!Object.hasOwn(engines, icon.engine)) failField(output, "engine", `it takes one of ${engineNames}`);
      requireVersion(output, icon.engine);
    }
    if (output.version >= 9) writeEngine(output, icon);
    else writePixmaps(output, icon?.engine === "QPixmapIconEngine" ? icon.entries : []);
  },
});

function requireVersion(cursor: Cursor, engine: keyof typeof engines): void {
  const first = engine === "svg" ? 10 : engine === "QPixmapIconEngine" ? 1 : 9;
  if (cursor.version < first) failField(cursor, "engine", `${engine} needs stream version ${first} or later`);
}

function readEngine(input: Reader): QIcon {
  const engine = input.read(QString, "engine");
  switch (engine) {
    case null:
    case "":
      return null;
    case "QPixmapIconEngine":
      return { engine, entries: input.read(iconEntries, "entries") };
    case "QIconLoaderEngine":
    case "QThemeIconEngine":
      return { engine, name: input.read(QString, "name") };
    case "svg":
      requireVersion(input, engine);
      return svgIcon.read(input);
    default: {
      const reason = `the engine ${describeValue(engine)} has a format of its own, and qio knows ${engineNames}`;
      return failField(input, "engine", reason);
    }
  }
}

function writeEngine(output: Writer, icon: IconInput): void {
  output.write(QString, icon?.engine ?? null, "engine");
  if (icon?.engine === "QPixmapIconEngine") output.write(iconEntries, icon.entries, "entries");
  else if (icon?.engine === "svg") svgIcon.write(output, icon);
  else if (icon !== null) output.write(QString, icon.name, "name");
}

function readPixmaps(input: Reader): QIcon {
  const entries = input.version === 8 ? input.read(iconEntries, "entries") : [];
  const only = input.version === 8 ? null : input.read(QPixmap);
  if (only !== null) entries.push(plainEntry(only, input.version));
  return entries.length === 0 ? null : { engine: "QPixmapIconEngine", entries };
}

function writePixmaps(output: Writer, entries: readonly IconEntryInput[]): void {
  if (!Array.isArray(entries)) failField(output, "entries", "it takes an array");
  if (output.version === 8) output.write(iconEntries, entries, "entries");
  else output.write(QPixmap, entries.length === 0 ? null : nearest22(entries)?.pixmap, "entries");
}

/** Qt renders the icon at 22 by 22. qio scales nothing, and takes the pixmap that Qt would start from. */
function nearest22(entries: readonly IconEntryInput[]): IconEntryInput {
  const plain = entries.filter((entry) => (entry?.mode ?? "Normal") === "Normal" && entry?.state !== "On");
  const area = (entry: IconEntryInput): number => (entry?.size ? entry.size.width * entry.size.height : 0);
  const growing = (plain.length > 0 ? plain : entries).toSorted((a, b) => area(a) - area(b));
  return growing.find((entry) => area(entry) >= 22 * 22) ?? growing[growing.length - 1];
}
