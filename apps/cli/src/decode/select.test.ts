import { readFileSync } from "node:fs";
import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import { expect, test } from "vitest";
import { contacts, contactsLayout, fileWith, qio, widgetSamples } from "../../test/support.ts";

const layout = `
  struct Room { QString name; QSize size; };
  QList<Room> rooms;
  QMap<int, QString> names;
  QMap<qint64, bool> flags;
  QVariantMap extra;
  compressed<QStringList> notes;`;

const bytes = encode(parseLayout(layout), {
  rooms: [
    { name: "Hall", size: { width: 4, height: 5 } },
    { name: "Attic", size: { width: 2, height: 3 } },
  ],
  names: new Map([[7, "seven"]]),
  flags: new Map([[2n ** 60n, true]]),
  extra: new Map([["a.b", { type: "QVariantList", value: [{ type: "int", value: 1 }] }]]),
  notes: ["first", "last"],
});

const decode = (flags, input = bytes) => qio(["decode", "-", "-l", fileWith(layout), ...flags], input);

test.each([
  ["rooms[1].name", "Attic"],
  ["rooms[-2].size", { width: 4, height: 5 }],
  ["rooms[0].size.height", 5],
  ["rooms.Attic.size.width", 2],
  ["names[7]", "seven"],
  ["flags[1152921504606846976]", true],
  ['extra["a.b"][0]', { type: "int", value: 1 }],
  ['extra["a.b"].value[0].value', 1],
  ['extra["a.b"].type', "QVariantList"],
  ["notes[-1]", "last"],
])("--at %s prints that part", async (path, json) => {
  const text = `${JSON.stringify(json, null, 2)}\n`;
  expect(await decode(["--at", path])).toMatchObject({ status: 0, errors: "", text });
});

test("--at does not look at what follows its part", async () => {
  const cut = bytes.subarray(0, 40);
  expect(await decode(["--at", "rooms[0].name"], cut)).toMatchObject({ status: 0, text: '"Hall"\n' });
  expect((await decode(["--at", "names"], cut)).errors).toContain("Cannot read rooms[1].size");
});

test("--at works on a known format", async () => {
  const [, geometry] = widgetSamples(6).find(([name]) => name === "geometry");
  const whole = JSON.parse((await qio(["decode", "-"], geometry)).text);
  const part = await qio(["decode", "-", "--at", "frameGeometry"], geometry);
  expect(JSON.parse(part.text)).toEqual(whole.frameGeometry);
});

test.each([
  ["--at rooms[2]", 1, "rooms has no part [2]; it has 2 items, counted from 0"],
  ["--at room", 1, "the value has no part room; it has rooms, names, flags, extra, notes"],
  ["--at names[8]", 1, "names has no part [8]; it has 7"],
  ["--at rooms[", 2, "write it like rooms[12].name"],
  ["--lines", 2, "add --at with one of rooms, names, flags, extra, notes"],
  ["--lines --at rooms[0]", 2, "it is no list or map"],
])("%s says what there is instead", async (flags, status, message) => {
  expect(await decode(flags.split(" "))).toMatchObject({
    status,
    text: "",
    errors: expect.stringContaining(message),
  });
});

test.each([
  [
    "rooms",
    '{"name":"Hall","size":{"width":4,"height":5}}\n{"name":"Attic","size":{"width":2,"height":3}}\n',
  ],
  ["names", '{"key":7,"value":"seven"}\n'],
  ['extra["a.b"]', '{"type":"int","value":1}\n'],
])("--lines prints each item of %s on a line", async (path, text) => {
  expect(await decode(["--at", path, "--lines"])).toMatchObject({ status: 0, text });
});

test("--lines needs no --at where there is only one list", async () => {
  const flags = ["decode", "-", "-l", fileWith(contactsLayout)];
  const whole = JSON.parse((await qio(flags, readFileSync(contacts))).text);
  const { text } = await qio([...flags, "--lines"], readFileSync(contacts));
  expect(text).toBe(whole.contacts.map((contact) => `${JSON.stringify(contact)}\n`).join(""));
});
