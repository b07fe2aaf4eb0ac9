import {
  bool,
  enumeration,
  QColor,
  QList,
  QMap,
  QMultiMap,
  QPointF,
  QSet,
  QString,
  qint8,
  qint32,
  struct,
} from "@qio/datastream/types";
import { before, Direction, since, UserData } from "./parts.ts";

const Door = enumeration(qint32, { none: 0, open: 1, closed: 2, locked: 3 }, "Door");
const PenStyle = enumeration(
  qint32,
  { NoPen: 0, SolidLine: 1, DashLine: 2, DotLine: 3, DashDotLine: 4, DashDotDotLine: 5 },
  "Qt::PenStyle",
);

// The maps of lines, weights and doors have an exit as their key: a short name such as "ne", or a special exit's command.
export const Room = struct(
  {
    id: qint32,
    area: qint32,
    x: qint32,
    y: qint32,
    z: qint32,
    /** The id of the room that this exit leads to, or -1. The same holds for the other eleven directions. */
    north: qint32,
    northeast: qint32,
    east: qint32,
    southeast: qint32,
    south: qint32,
    southwest: qint32,
    west: qint32,
    northwest: qint32,
    up: qint32,
    down: qint32,
    in: qint32,
    out: qint32,
    environment: qint32,
    weight: qint32,
    name: QString,
    isLocked: bool,
    /** Up to version 20: pairs of a room and the command that leads there, after "1" if it is locked and "0" if not. */
    specialExits: before(21)(QMultiMap(qint32, QString)),
    /** From version 21: the room that each command leads to. */
    specialExitsByCommand: since(21)(QMap(QString, qint32)),
    /** Up to version 18: the symbol as one ASCII code, or 0. */
    symbolCode: before(19)(qint8),
    symbol: since(19)(QString),
    symbolColor: since(21)(QColor),
    userData: UserData,
    customLines: QMap(QString, QList(QPointF)),
    customLinesArrow: QMap(QString, bool),
    /** Up to version 19: red, green and blue. */
    customLinesRgb: before(20)(QMap(QString, QList(qint32))),
    /** Up to version 19: a name such as "dash line". */
    customLinesStyleName: before(20)(QMap(QString, QString)),
    customLinesColor: since(20)(QMap(QString, QColor)),
    customLinesStyle: since(20)(QMap(QString, PenStyle)),
    specialExitLocks: since(21)(QSet(QString)),
    exitLocks: QList(Direction),
    /** Exits that are known to exist, but lead to no mapped room. */
    exitStubs: QList(Direction),
    exitWeights: QMap(QString, qint32),
    doors: QMap(QString, Door),
  },
  "Room",
);
