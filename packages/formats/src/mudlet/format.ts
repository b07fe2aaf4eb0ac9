import { type Format, hasSignature, tryDecode } from "../format.ts";
import { MudletMap } from "./index.ts";
import { mapHead, NEWEST_VERSION, OLDEST_VERSION } from "./map.ts";

export const mudletMap: Format<"MudletMap"> = {
  name: "MudletMap",
  kind: "stream",
  title: "Mudlet map",
  about: "The areas, rooms, exits and labels that the MUD client Mudlet has mapped.",
  codec: MudletMap,
  entry: "@qio/formats/mudlet",
  jsonFields: ["areaNames", "roomIdsByHash"],
  // A map starts with nothing but a small number, so all its areas must read, and one must have a name.
  matches(bytes) {
    if (!(hasSignature(bytes, "\0\0\0") && bytes[3] >= OLDEST_VERSION && bytes[3] <= NEWEST_VERSION))
      return false;
    const head = tryDecode(mapHead, bytes, { allowTrailingBytes: true });
    return head?.areas.some(({ id }) => head.areaNames.get(id)) ?? false;
  },
};
