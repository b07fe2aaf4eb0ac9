import type { Codec } from "@qio/datastream";
import {
  array,
  bool,
  double,
  QColor,
  QList,
  QMap,
  QPixmap,
  QPointF,
  QSizeF,
  QString,
  QVector3D,
  qint32,
  struct,
} from "@qio/datastream/types";
import { before, Direction, since, UserData } from "./parts.ts";
import type { MudletArea, MudletLabel } from "./values.ts";

const Label: Codec<MudletLabel> = struct(
  {
    id: qint32,
    position: QVector3D,
    pointer: before(21)(QPointF),
    size: QSizeF,
    text: QString,
    foregroundColor: QColor,
    backgroundColor: QColor,
    pixmap: QPixmap,
    noScaling: bool,
    showOnTop: bool,
  },
  "Label",
);

/** The count comes before the area's id, and so is a field of its own. */
export const AreaLabels = struct(
  { labelCount: qint32, area: qint32, labels: array(Label, "labelCount") },
  "AreaLabels",
);

const AreaExit = struct({ from: qint32, to: qint32, direction: Direction }, "AreaExit");
const ByLevel = QMap(qint32, qint32);

export const Area: Codec<MudletArea> = struct(
  {
    id: qint32,
    rooms: QList(qint32),
    zLevels: QList(qint32),
    exits: QList(AreaExit),
    gridMode: bool,
    maxX: qint32,
    maxY: qint32,
    maxZ: qint32,
    minX: qint32,
    minY: qint32,
    minZ: qint32,
    span: QVector3D,
    maxXByLevel: ByLevel,
    maxYByLevel: ByLevel,
    maxZByLevel: before(17)(ByLevel),
    minXByLevel: ByLevel,
    minYByLevel: ByLevel,
    minZByLevel: before(17)(ByLevel),
    position: QVector3D,
    isZone: bool,
    zoneArea: qint32,
    zoom: since(21)(double),
    userData: since(17)(UserData),
    labels: since(21)(QList(Label)),
  },
  "Area",
);
