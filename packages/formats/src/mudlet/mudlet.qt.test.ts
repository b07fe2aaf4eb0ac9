import { decode } from "@qio/datastream";
import { expect, test } from "vitest";
import { askQt, throughJson, unhex } from "../../test/oracle.ts";
import { recognise } from "../index.ts";
import { MudletMap } from "./index.ts";

test.each([16, 17, 18, 19, 20, 21])("a map that Qt streamed in format %i has its fields", (version) => {
  const text = askQt(5, "mudlet", String(version));
  const bytes = unhex(text);
  expect([recognise(bytes), throughJson(MudletMap, bytes)]).toEqual(["MudletMap", text]);
  const { areas, areaLabels, rooms, playerRoom, playerRooms } = decode(MudletMap, bytes);
  expect(areas).toMatchObject([
    { rooms: [7], exits: [{ from: 7, to: 8, direction: "north" }], maxY: 12, minZ: -13 },
  ]);
  expect((areaLabels ?? areas)[0].labels).toMatchObject([
    { text: "Gate", position: { z: 3 }, showOnTop: true },
  ]);
  expect(playerRoom ?? playerRooms.get("profile")).toBe(7);
  expect(rooms).toMatchObject([
    {
      id: 7,
      name: "Square",
      north: 100,
      out: 111,
      exitLocks: ["east"],
      exitStubs: ["up"],
      doors: new Map([["n", "locked"]]),
      ...(version < 19 ? { symbolCode: 36 } : { symbol: "$" }),
      ...(version < 21 ? { specialExits: [[9, "1climb"]] } : { specialExitLocks: ["climb"] }),
    },
  ]);
});
