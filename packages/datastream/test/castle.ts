import { readFileSync } from "node:fs";

const fixture = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
const room = { id: 7, name: "Hall", doors: new Map([["north", 8]]) };

/** A layout with every construct, the bytes that Qt 5.15 wrote for it, and the value that they hold. */
export const castle = {
  text: new TextDecoder().decode(fixture("castle.layout")),
  bytes: fixture("castle.dat"),
  value: {
    magic: 0xa0b0c0d0,
    signature: Uint8Array.of(0x4d, 0x41, 0x50, 1),
    format: 2,
    streamVersion: 19,
    title: "Castle",
    size: 1n - 2n ** 60n,
    count: 2,
    points: [
      { x: 1, y: 2 },
      { x: 3, y: 4.5 },
    ],
    kind: "Tower",
    unknownKind: 9,
    styles: ["Bold", "Wide", 0x40],
    height: 1.25,
    marks: [{ type: "radius", value: 2.5 }, { type: "text", value: "sign" }, { type: "none" }],
    tree: { label: "root", children: [{ label: "leaf", children: [] }] },
    first: room,
    none: null,
    framed: room,
    rooms: [room, room, room],
    start: { type: "Room", value: room },
    legacy: { width: 258, scale: 0.5 },
    offsets: [1, -2],
    note: "note",
    locked: true,
  },
};
