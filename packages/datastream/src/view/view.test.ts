import { inspect } from "node:util";
import { BufferDevice, OpenMode } from "@qio/iodevice";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damages, outcomeOf, samples } from "../../test/random-codecs.ts";
import { fromHex, OneByteDevice, thrownBy } from "../../test/support.ts";
import { compressed } from "../compress/index.ts";
import { decode, encode } from "../index.ts";
import { toJson } from "../json/index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";
import { openPart, partOf, view } from "./index.ts";

class CountingDevice extends BufferDevice {
  bytesRead = 0;
  constructor(bytes) {
    super(bytes, { bufferSize: 4096 });
    this.open(OpenMode.ReadOnly);
  }
  readData(target, position) {
    const count = super.readData(target, position);
    this.bytesRead += count;
    return count;
  }
}

/** The whole value, put together from its smallest parts. */
function assemble(part) {
  if (part.kind === "value") return part.decode();
  const entries = Array.from(part.children(), (child) => [child.key, assemble(child)]);
  expect(part.size).toBe(entries.length);
  if (part.kind === "list") return entries.map(([, item]) => item);
  return part.kind === "map" ? new Map(entries) : { ...part.head, ...Object.fromEntries(entries) };
}

describe("for any codec", () => {
  test("the parts add up to the value, on bytes and on a device", () => {
    const property = fc.property(samples, ({ codec, value, options }) => {
      const bytes = encode(codec, value, options);
      for (const source of [bytes, new CountingDevice(bytes)]) {
        expect(openPart(codec, source, options).end).toBe(bytes.length);
        expect(assemble(openPart(codec, source, options))).toEqual(decode(codec, bytes, options));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("bad data gives the error that decode gives", () => {
    let errors = 0;
    const property = fc.property(samples, damages, ({ codec, value, options: format }, damage) => {
      const options = { ...format, limits: { maxItems: 1000 }, allowTrailingBytes: true };
      const bytes = damage(encode(codec, value, options));
      const expected = outcomeOf(() => decode(codec, bytes, options));
      if (expected.error) errors++;
      for (const source of [bytes, new CountingDevice(bytes)])
        expect(outcomeOf(() => assemble(openPart(codec, source, options)))).toEqual(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 600 });
    expect(errors).toBeGreaterThan(200);
  });
});

const Room = qt.struct({ id: qt.qint32, name: qt.QString, exits: qt.QMap(qt.QString, qt.qint32) });
const room = (id) => ({ id, name: `room ${id}`, exits: new Map([["up", id + 1]]) });
const Castle = qt.struct({ title: qt.QString, rooms: qt.QList(Room), year: qt.qint16 });
const castle = { title: "Keep", rooms: Array.from({ length: 5000 }, (_, id) => room(id)), year: 1215 };
const bytes = encode(Castle, castle);

test("structs, lists and maps read like their values", () => {
  const { rooms, year } = view(Castle, bytes);
  expect([year, rooms.length, rooms.at(-1).name, rooms.at(300).id, rooms.at(5000), rooms.at(-5001)]).toEqual([
    1215,
    5000,
    "room 4999",
    300,
    undefined,
    undefined,
  ]);
  const { exits } = rooms.at(7);
  expect([exits.size, exits.get("up"), exits.get("down"), exits.has("up"), [...exits]]).toEqual([
    1,
    8,
    undefined,
    true,
    [["up", 8]],
  ]);
  expect(Array.from(rooms, ({ id }) => id)).toEqual(castle.rooms.map(({ id }) => id));
  expect(inspect(rooms.at(0))).toBe("{ id: 0, name: 'room 0', exits: MapView(1) }");
  expect(() => Object.assign(rooms.at(0), { id: 1 })).toThrow("Cannot change a view");
  expect(view(qt.QVariant, encode(qt.QVariant, qt.toVariant(["a"])))).toEqual(qt.toVariant(["a"]));
});

test("a device is read only as far as is needed, from its position, which stays", () => {
  const device = new CountingDevice(Buffer.concat([fromHex("ffff"), encode(qt.nested(Castle), castle)]));
  device.seek(2);
  const { rooms } = view(qt.nested(Castle), device);
  expect([rooms.length, rooms.at(3).name]).toEqual([5000, "room 3"]);
  expect(device.bytesRead).toBeLessThan(bytes.length / 10);
  expect([rooms.at(4000).id, rooms.at(1000).id, device.pos]).toEqual([4000, 1000, 2]);
  expect(() => view(Castle, new OneByteDevice(bytes))).toThrow("it is sequential");
});

test("skipping decodes nothing, and what lies before bad data can be read", () => {
  let decoded = 0;
  const Counted = qt.transform(qt.QString, { decode: () => ++decoded, encode: String });
  expect(view(qt.QList(Counted), encode(qt.QStringList, ["a", "b", "c"])).at(2)).toBe(1);
  const cut = bytes.subarray(0, 1000);
  expect(view(Castle, cut).rooms.at(2).name).toBe("room 2");
  expect(thrownBy(() => view(Castle, cut).year)).toEqual(thrownBy(() => decode(Castle, cut)));
});

test("a long list with no count is skipped to its end, on bytes and on a device", () => {
  const Rest = qt.array(Room);
  const data = encode(Rest, castle.rooms);
  for (const source of [data, new CountingDevice(data)]) {
    const rooms = view(Rest, source);
    expect([rooms.at(4000).id, rooms.length, rooms.at(-1).id]).toEqual([4000, 5000, 4999]);
  }
  const cut = data.subarray(0, -3);
  expect(thrownBy(() => view(Rest, cut).length)).toEqual(thrownBy(() => decode(Rest, cut)));
});

test("a layout's conditions, formats and user types hold in its parts", () => {
  const layout = parseLayout(`
    struct Tag { QString text; if (version > 1) qint16 rank; };
    quint8 version; setByteOrder(LittleEndian); QStringList names; QList<Tag> tags;
    if (names.size() > 1) QVariant extra; if (version > 5) int never;`);
  const extra = { type: "Tag", value: { text: "c", rank: 3 } };
  const value = {
    version: 2,
    names: ["x", "y"],
    tags: [
      { text: "a", rank: 1 },
      { text: "b", rank: 2 },
    ],
    extra,
  };
  const data = encode(layout, value);
  const file = view(layout, data);
  expect([file.extra, file.tags.at(1).rank, "never" in file]).toEqual([extra, 2, false]);
  expect(Object.keys(file)).toEqual(["version", "names", "tags", "extra"]);

  const part = partOf(file).child("extra");
  expect(toJson(part.codec, part.decode(), part.options)).toEqual(toJson(layout, value).extra);
  const tag = partOf(file.tags.at(0));
  const edit = { text: "longer", rank: 9 };
  const edited = Buffer.concat([data.subarray(0, tag.start), tag.encode(edit), data.subarray(tag.end)]);
  expect([tag.path, tag.block]).toEqual(["tags[0]", undefined]);
  expect(decode(layout, edited)).toEqual({ ...value, tags: [edit, value.tags[1]] });
});

test("the memory limit holds for each part, and inflated bytes earn it nothing", () => {
  const codec = compressed(qt.QList(qt.QList(qt.QVariantMap)));
  const data = encode(codec, Array(50).fill(Array(100).fill(new Map())));
  const root = openPart(codec, data, { limits: { maxMemory: 100_000 } });
  expect(Array.from(root.children(), (part) => part.decode().length)).toEqual(Array(50).fill(100));
  expect(root.child(0).block).toBe(root);
  const large = encode(codec, [Array(5000).fill(new Map())]);
  const part = openPart(codec, large, { limits: { maxMemory: 100_000 } }).child(0);
  expect(thrownBy(() => part.decode()).option).toBe("limits.maxMemory");
});

test.each(["QList<QString> names;", "QString names[] until int(-1);", "QList<QStringList> names;"])(
  "after going through %s, what follows is found without reading it again",
  (list) => {
    const layout = parseLayout(`${list} int after;`);
    const names = new Array(20_000).fill("a name");
    const bytes = encode(layout, { names: list.includes("QStringList") ? [names, names] : names, after: 7 });
    const device = new CountingDevice(bytes);
    const root = openPart(layout, device);
    expect(assemble(root).after).toBe(7);
    expect(root.end).toBe(bytes.length);
    expect(device.bytesRead).toBeLessThan(bytes.length * 1.2);
  },
);

test("after an edit, a list inherits the places of the items before it", () => {
  const names = Array.from({ length: 20_000 }, (_, index) => `name ${index}`);
  const earlier = openPart(qt.QStringList, encode(qt.QStringList, names));
  const { start } = earlier.child(19_000);
  earlier.child(19_999);
  const device = new CountingDevice(encode(qt.QStringList, names.with(19_000, "a much longer name")));
  const list = openPart(qt.QStringList, device);
  list.inherit(earlier, start);
  expect(list.child(19_999).decode()).toBe("name 19999");
  expect(device.bytesRead).toBeLessThan(device.size / 4);
});
