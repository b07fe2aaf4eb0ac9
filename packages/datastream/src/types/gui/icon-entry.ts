import type { Codec } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import { QSize } from "../core/geometry.ts";
import { quint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";
import { QPixmap } from "./image.ts";
import { imageFormat, viewOf } from "./image-formats.ts";
import { counted, type Named } from "./names.ts";
import { record, recordShape, withDefaults } from "./record.ts";

export const iconModes = counted("Normal", "Disabled", "Active", "Selected");
export const iconStates = counted("On", "Off");

/** One of an icon's pixmaps. */
export type IconEntry = {
  pixmap: QPixmap;
  /** The file that the pixmap came from, if any. */
  fileName: string | null;
  /** Default: the pixmap's. */
  size: QSize;
  /** Default: `"Normal"`. */
  mode: Named<typeof iconModes>;
  /** Default: `"Off"`. */
  state: Named<typeof iconStates>;
};

export type IconEntryInput = Pick<IconEntry, "pixmap"> & Partial<IconEntry>;

const details = {
  fileName: QString,
  size: QSize,
  mode: enumeration(quint32, iconModes, "Mode"),
  state: enumeration(quint32, iconStates, "State"),
};

/** The entry that Qt makes for a pixmap alone. */
export function plainEntry(pixmap: QPixmap, version: number): IconEntry {
  const size = pixmap === null ? { width: -1, height: -1 } : imageFormat(version).dimensions(viewOf(pixmap));
  return { pixmap, fileName: null, size, mode: "Normal", state: "Off" };
}

const afterPixmap = struct(details);

export const iconEntries: Codec<IconEntry[], readonly IconEntryInput[]> = QList(
  record<IconEntry, IconEntryInput>({
    name: "QPixmapIconEngineEntry",
    shape: recordShape({ pixmap: QPixmap }, details),
    read: struct({ pixmap: QPixmap, ...details }).read,
    write(output, entry) {
      // The pixmap is written first, because writing checks it, and its size is read from its bytes afterwards.
      output.write(QPixmap, entry.pixmap, "pixmap");
      afterPixmap.write(output, withDefaults(plainEntry(entry.pixmap, output.version), entry));
    },
  }),
);
