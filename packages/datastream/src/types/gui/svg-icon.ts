import { type Codec, defineCodec } from "../../codec/codec.ts";
import { QList } from "../containers/list.ts";
import { bool, qint32, quint32 } from "../scalars/numbers.ts";
import { QByteArray, QString } from "../scalars/string.ts";
import { bitFields, numberAt } from "./bit-fields.ts";
import { type IconEntry, iconModes, iconStates } from "./icon-entry.ts";
import { QPixmap } from "./image.ts";
import { failField, field, partsRecord, type RecordShape, recordShape } from "./record.ts";

type Slot = Pick<IconEntry, "mode" | "state">;

/** An icon of Qt SVG's engine: a drawing for each mode and state that has one. */
export type SvgIcon = {
  engine: "svg";
  /** The files that the drawings came from. */
  files: (Slot & { fileName: string | null })[];
  /** Whether the drawings have been through `qCompress`, as they have in the usual builds of Qt. */
  compressed: boolean;
  drawings: (Slot & { data: Uint8Array | null })[];
  /** The pixmaps that were added beside the drawings. */
  pixmaps: (Slot & { pixmap: QPixmap })[];
};

const mode = numberAt(4, 27, iconModes);
const state = numberAt(0, 4, iconStates);

/** A `QHash` whose key holds a mode and a state. */
function slots<Item extends Slot>(key: string, codec: Codec<unknown, never>): Codec<Item[], readonly Item[]> {
  const shape = recordShape({ [key]: codec as Codec }, { mode: mode.shape, state: state.shape });
  const defaults = (): Record<string, unknown> => ({ mode: "Normal", state: "Off" });
  const item = partsRecord("item", shape, defaults, [bitFields(quint32, { mode, state }), field(key, codec)]);
  return QList(item as Codec as Codec<Item>);
}

const files = slots<SvgIcon["files"][0]>("fileName", QString);
const drawings = slots<SvgIcon["drawings"][0]>("data", QByteArray);
const pixmaps = slots<SvgIcon["pixmaps"][0]>("pixmap", QPixmap);

export const svgIconShape: RecordShape = recordShape({ files, compressed: bool, drawings, pixmaps });

/** What follows the engine's name, from version 10 on. */
export const svgIcon: Codec<SvgIcon> = defineCodec<SvgIcon>({
  name: "QSvgIconEngine",
  shape: svgIconShape,
  read: (input) => ({
    engine: "svg",
    files: input.read(files, "files"),
    compressed: input.read(qint32, "compressed") !== 0,
    drawings: input.read(drawings, "drawings"),
    pixmaps: input.readInt32() === 0 ? [] : input.read(pixmaps, "pixmaps"),
  }),
  write(output, icon) {
    output.write(files, icon.files, "files");
    if (typeof icon.compressed !== "boolean") failField(output, "compressed", "it takes true or false");
    output.writeInt32(Number(icon.compressed));
    output.write(drawings, icon.drawings, "drawings");
    const hasPixmaps = icon.pixmaps?.length !== 0;
    output.writeInt32(Number(hasPixmaps));
    if (hasPixmaps) output.write(pixmaps, icon.pixmaps, "pixmaps");
  },
});
