import type { Infer } from "@qio/datastream";
import type { QColor, QFont, QPointF, QSizeF, QVector3D } from "@qio/datastream/types";
import type { Direction, Door, PenStyle } from "./parts.ts";

type Text = string | null;
/** By the short name of an exit, such as `"ne"`, or by the command of a special exit. */
type ByExit<Value> = Map<Text, Value>;

/** A map of the MUD client Mudlet. */
export interface MudletMap {
  /** Mudlet's own number for the format. It decides which of the optional fields are there. */
  version: number;
  /** For each of the game's environments, the number of the colour that it is drawn in. */
  environmentColors: Map<number, number>;
  areaNames: Map<number, Text>;
  customEnvironmentColors: Map<number, QColor>;
  /** The id of each room that the game names by a hash. */
  roomIdsByHash: Map<Text, number>;
  /** From version 17: what scripts have stored. Mudlet's own keys start with `system.`. */
  userData?: Map<Text, Text> | undefined;
  /** From version 19, like the next two. */
  symbolFont?: QFont | undefined;
  symbolFontScale?: number | undefined;
  onlyUseSymbolFont?: boolean | undefined;
  areas: MudletArea[];
  /** Up to version 17: the room that the player is in. */
  playerRoom?: number | undefined;
  /** From version 18: the room that the player is in, by the name of the profile. */
  playerRooms?: Map<Text, number> | undefined;
  /** Up to version 20: the labels of each area that has any. `labelCount` is the length of `labels`. */
  areaLabels?: { labelCount: number; area: number; labels: MudletLabel[] }[] | undefined;
  rooms: MudletRoom[];
}

/** A part of a map that is drawn by itself. Its name is in the map's `areaNames`. */
export interface MudletArea {
  id: number;
  /** The ids of its rooms. */
  rooms: number[];
  /** The values of `z` that its rooms have. */
  zLevels: number[];
  /** The exits that lead out of the area. */
  exits: { from: number; to: number; direction: Infer<typeof Direction> }[];
  gridMode: boolean;
  maxX: number;
  maxY: number;
  maxZ: number;
  minX: number;
  minY: number;
  minZ: number;
  span: QVector3D;
  maxXByLevel: Map<number, number>;
  maxYByLevel: Map<number, number>;
  /** Only in version 16, like `minZByLevel`. */
  maxZByLevel?: Map<number, number> | undefined;
  minXByLevel: Map<number, number>;
  minYByLevel: Map<number, number>;
  minZByLevel?: Map<number, number> | undefined;
  position: QVector3D;
  isZone: boolean;
  zoneArea: number;
  /** From version 21. */
  zoom?: number | undefined;
  /** From version 17. */
  userData?: Map<Text, Text> | undefined;
  /** From version 21. Before that, they are in the map's `areaLabels`. */
  labels?: MudletLabel[] | undefined;
}

/** A text or a picture on an area. */
export interface MudletLabel {
  id: number;
  position: QVector3D;
  /** Up to version 20, where Mudlet writes it and never uses it. */
  pointer?: QPointF | undefined;
  size: QSizeF;
  text: Text;
  foregroundColor: QColor;
  backgroundColor: QColor;
  /** What is drawn, as a PNG. */
  pixmap: Uint8Array | null;
  noScaling: boolean;
  showOnTop: boolean;
}

/** A place in the game. */
export interface MudletRoom {
  id: number;
  area: number;
  x: number;
  y: number;
  z: number;
  /** The id of the room that this exit leads to, or -1. The same holds for the other eleven directions. */
  north: number;
  northeast: number;
  east: number;
  southeast: number;
  south: number;
  southwest: number;
  west: number;
  northwest: number;
  up: number;
  down: number;
  in: number;
  out: number;
  environment: number;
  /** The cost of entering the room, for finding paths. */
  weight: number;
  name: Text;
  /** Whether paths must avoid the room. */
  isLocked: boolean;
  /** Up to version 20: pairs of a room and the command that leads there, after "1" if it is locked and "0" if not. */
  specialExits?: [number, Text][] | undefined;
  /** From version 21: the room that each command leads to. */
  specialExitsByCommand?: Map<Text, number> | undefined;
  /** Up to version 18: the symbol as one ASCII code, or 0. */
  symbolCode?: number | undefined;
  /** From version 19. */
  symbol?: Text | undefined;
  /** From version 21. */
  symbolColor?: QColor | undefined;
  userData: Map<Text, Text>;
  customLines: ByExit<QPointF[]>;
  customLinesArrow: ByExit<boolean>;
  /** Up to version 19: red, green and blue. */
  customLinesRgb?: ByExit<number[]> | undefined;
  /** Up to version 19: a name such as "dash line". */
  customLinesStyleName?: ByExit<Text> | undefined;
  /** From version 20. */
  customLinesColor?: ByExit<QColor> | undefined;
  /** From version 20. */
  customLinesStyle?: ByExit<Infer<typeof PenStyle>> | undefined;
  /** From version 21: the commands of the special exits that are locked. */
  specialExitLocks?: Text[] | undefined;
  exitLocks: Infer<typeof Direction>[];
  /** Exits that are known to exist, but lead to no mapped room. */
  exitStubs: Infer<typeof Direction>[];
  exitWeights: ByExit<number>;
  doors: ByExit<Infer<typeof Door>>;
}
