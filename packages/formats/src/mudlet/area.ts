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

export const Label = struct(
  {
    id: qint32,
    position: QVector3D,
    /** Up to version 20, where Mudlet writes it and never uses it. */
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

export const Area = struct(
  {
    id: qint32,
    /** The ids of its rooms. */
    rooms: QList(qint32),
    /** The values of `z` that its rooms have. */
    zLevels: QList(qint32),
    /** The exits that lead out of the area. */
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
    /** From version 21. Before that, they are in the map's `areaLabels`. */
    labels: since(21)(QList(Label)),
  },
  "Area",
);
