import { type Codec, Version } from "@qio/datastream";
import {
  array,
  bool,
  double,
  QColor,
  QFont,
  QHash,
  QList,
  QMap,
  QString,
  qint32,
  root,
  struct,
  transform,
  withFormat,
} from "@qio/datastream/types";
import { Area, AreaLabels } from "./area.ts";
import { before, since, UserData } from "./parts.ts";
import { Room } from "./room.ts";

export const OLDEST_VERSION = 16;
export const NEWEST_VERSION = 21;

function known(version: number): number {
  if (version >= OLDEST_VERSION && version <= NEWEST_VERSION) return version;
  throw new Error(`qio knows the map formats ${OLDEST_VERSION} to ${NEWEST_VERSION}, not ${version}`);
}

const head = {
  /** Mudlet's own number for the format. It decides which of the optional fields are there. */
  version: transform(qint32, { decode: known, encode: known }),
  /** For each of the game's environments, the environment whose colour it is drawn in. */
  environmentColors: QMap(qint32, qint32),
  areaNames: QMap(qint32, QString),
  customEnvironmentColors: QMap(qint32, QColor),
  /** The id of each room that the game names by a hash. */
  roomIdsByHash: QMap(QString, qint32),
  userData: since(17)(UserData),
  symbolFont: since(19)(QFont),
  symbolFontScale: since(19)(double),
  onlyUseSymbolFont: since(19)(bool),
  areas: QList(Area),
};

const rest = {
  /** Up to version 17: the room that the player is in. */
  playerRoom: before(18)(qint32),
  /** From version 18: the room that the player is in, by the name of the profile. */
  playerRooms: since(18)(QHash(QString, qint32)),
  areaLabels: before(21)(QList(AreaLabels)),
  rooms: array(Room),
};

/** Mudlet keeps to the stream version of Qt 5.12, whichever Qt it is built with. */
function asFile<Value, Input>(codec: Codec<Value, Input>): Codec<Value, Input> {
  return withFormat(root(codec), { version: Version.Qt_5_12, byteOrder: "big", precision: "double" });
}

/** The start of a map, up to and including its areas. */
export const mapHead = asFile(struct(head, "MudletMap"));

export const wholeMap = asFile(struct({ ...head, ...rest }, "MudletMap"));
