import type { Codec } from "@qio/datastream";
import { wholeMap } from "./map.ts";
import type { MudletMap as Value } from "./values.ts";

export type { MudletArea, MudletLabel, MudletRoom } from "./values.ts";

/** A map of the MUD client Mudlet. */
export type MudletMap = Value;

/**
 * A map file of the MUD client Mudlet, in the formats 16 to 21. Each format has its own fields, and a map is written
 * in the one that its `version` names.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode } from "@qio/datastream";
 * import { MudletMap } from "@qio/formats/mudlet";
 *
 * const map = decode(MudletMap, readFileSync("map.dat"));
 * for (const room of map.rooms) console.log(map.areaNames.get(room.area), room.name);
 * ```
 */
export const MudletMap: Codec<MudletMap> = wholeMap;
