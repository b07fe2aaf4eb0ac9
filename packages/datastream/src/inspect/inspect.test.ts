import { expect, test } from "vitest";
import { fromHex, thrownBy } from "../../test/support.ts";
import { decode, encode } from "../index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";
import { inspect } from "./index.ts";

const Room = qt.struct({ id: qt.qint16, doors: qt.QMap(qt.QString, qt.qint8) }, "Room");
const House = qt.struct({
  count: qt.quint8,
  rooms: qt.array(Room, "count"),
  attic: qt.nested(
    qt.withFormat(qt.struct({ sizes: qt.array(qt.qint16, "count") }), { byteOrder: "little" }),
  ),
});
const bytes = fromHex("01 0007 00000001 00000002006e 05 00000002 0900");

const children = (field) => Array.from({ length: field.childCount }, (_, index) => field.child(index));
const outline = (field) => [
  `${field.path} ${field.type} ${field.start}-${field.end}`,
  ...children(field).flatMap(outline),
];

test("every field has its type and its bytes", () => {
  const { root, error } = inspect(House, bytes);
  expect([error, root.value]).toEqual([null, decode(House, bytes)]);
  expect(outline(root).slice(1)).toEqual([
    "count quint8 0-1",
    "rooms Room[] 1-14",
    "rooms[0] Room 1-14",
    "rooms[0].id qint16 1-3",
    "rooms[0].doors QMap<QString,qint8> 3-14",
    'rooms[0].doors["n"] qint8 7-14',
    "attic nested<struct> 14-20",
    "attic.sizes qint16[] 18-20",
    "attic.sizes[0] qint16 18-20",
  ]);
});

test("a byte finds its field", () => {
  const { root } = inspect(House, bytes);
  const paths = [2, 4, 8, 13, 15, 19].map((offset) => root.fieldAt(offset).path);
  const door = 'rooms[0].doors["n"]';
  expect(paths).toEqual(["rooms[0].id", "rooms[0].doors", door, door, "attic", "attic.sizes[0]"]);
});

test("after a failure, all before it is still there", () => {
  for (let length = 0; length < bytes.length; length++) {
    const cut = bytes.subarray(0, length);
    const { root, error } = inspect(House, cut);
    expect(error.message).toBe(thrownBy(() => decode(House, cut)).message);
    expect(root.fieldAt(error.offset)).toMatchObject({ path: error.path, isComplete: false });
    if (length >= 3) expect(root.fieldAt(1).value).toBe(7);
  }
});

test("a field is replaced through its JSON, with its type checked", () => {
  const { root } = inspect(House, bytes);
  const door = root.fieldAt(13);
  expect(encode(House, door.withJson(door.toJson() + 1))).toEqual(bytes.with(13, 6));
  expect(root.value).toEqual(decode(House, bytes));
  expect(() => door.withJson(300)).toThrow("from -128 to 127");
});

test("progress is reported, and left-over bytes leave the value whole", () => {
  const offsets = [];
  const list = new Uint8Array(1_000_005);
  new DataView(list.buffer).setInt32(0, 250_000);
  const { root, error } = inspect(qt.QList(qt.quint32), list, {
    onProgress: (offset) => offsets.push(offset),
  });
  expect([root.childCount, root.end, error.offset]).toEqual([250_000, 1_000_004, 1_000_004]);
  expect(offsets.length).toBeGreaterThan(2);
});

test("a layout's type may depend on one of its top-level fields", () => {
  const layout = parseLayout("struct Row { if (format > 1) { qint8 id; } }; qint8 format; Row rows[2];");
  const { root } = inspect(layout, Uint8Array.of(2, 5, 6));
  expect(root.fieldAt(2)).toMatchObject({ path: "rows[1].id", value: 6 });
});
