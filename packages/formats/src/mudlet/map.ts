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
import type { MudletMap } from "./values.ts";

export const OLDEST_VERSION = 16;
export const NEWEST_VERSION = 21;

function known(version: number): number {
  if (version >= OLDEST_VERSION && version <= NEWEST_VERSION) return version;
  throw new Error(`qio knows the map formats ${OLDEST_VERSION} to ${NEWEST_VERSION}, not ${version}`);
}

const head = {
  version: transform(qint32, { decode: known, encode: known }),
  environmentColors: QMap(qint32, qint32),
  areaNames: QMap(qint32, QString),
  customEnvironmentColors: QMap(qint32, QColor),
  roomIdsByHash: QMap(QString, qint32),
  userData: since(17)(UserData),
  symbolFont: since(19)(QFont),
  symbolFontScale: since(19)(double),
  onlyUseSymbolFont: since(19)(bool),
  areas: QList(Area),
};

const rest = {
  playerRoom: before(18)(qint32),
  playerRooms: since(18)(QHash(QString, qint32)),
  areaLabels: before(21)(QList(AreaLabels)),
  rooms: array(Room),
};

/** Mudlet keeps to the stream version of Qt 5.12, whichever Qt it is built with. */
function asFile<Value, Input>(codec: Codec<Value, Input>): Codec<Value, Input> {
  return withFormat(root(codec), { version: Version.Qt_5_12, byteOrder: "big", precision: "double" });
}

/** The start of a map, up to and including its areas. */
export const mapHead: Codec<Pick<MudletMap, "areaNames" | "areas">, never> = asFile(
  struct(head, "MudletMap"),
);

export const wholeMap: Codec<MudletMap> = asFile(struct({ ...head, ...rest }, "MudletMap"));
