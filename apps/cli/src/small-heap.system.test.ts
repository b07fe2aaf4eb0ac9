import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { encode } from "@qio/datastream";
import { QString, qint32 } from "@qio/datastream/types";
import { expect, test } from "vitest";
import { fileWith, sample } from "../test/support.ts";

function qio(heap, args, input?: Uint8Array) {
  const line = [`--max-old-space-size=${heap}`, sample("apps/cli/dist/qio.js"), ...args];
  const { status, stderr } = spawnSync(process.execPath, line, { input, encoding: "utf8" });
  return { status, stderr };
}

const int = (number) => encode(qint32, number);
const sized = (bytes) => Buffer.concat([int(bytes.length), bytes]);

// Each of these maps takes 200 bytes of heap, so all of them together would not fit.
const COUNT = 150_000;
const room = Buffer.concat([int(1), int(0), int(0), int(0)]);
const rooms = Buffer.alloc(COUNT * room.length, room);
const list = Buffer.concat([int(COUNT), rooms]);
const types = "struct Room { int id; QMap<int, int> a; QMap<int, int> b; QMap<int, int> c; };";

test.each([
  ["struct World { QList<Room> rooms; int last; }; World world;", [list, int(0)]],
  ["QMap<QString, QList<Room>> areas;", [int(1), encode(QString, "all"), list]],
  ["int count; Room rooms[count];", [list]],
  ["Room rooms[];", [rooms]],
  ["Room rooms[] until qint32(-1);", [rooms, int(-1)]],
  ["nested<QList<Room>> rooms;", [sized(list)]],
  ["union Any : int { case 7: QList<Room> rooms; }; Any any;", [int(7), list]],
])("%s goes each way in a heap that could not hold it", (fields, parts) => {
  const bytes = Buffer.concat(parts);
  const [layout, json, copy] = [fileWith(`${types} ${fields}`), fileWith(""), fileWith("")];
  expect(qio(48, ["decode", "-", "-l", layout, "-o", json], bytes)).toEqual({ status: 0, stderr: "" });
  expect(qio(48, ["encode", json, "-l", layout, "-o", copy])).toEqual({ status: 0, stderr: "" });
  expect(readFileSync(copy).equals(bytes)).toBe(true);
});

test.each([
  ["QList<QMap<int, int>>", 550_000, 4, 0],
  ["QList<QMap<int, int>>", 5_000_000, 4, 1],
  ["QList<bool>", 30_000_000, 1, 1],
])(
  "a few compressed bytes of %s with %i items end in a value or a named limit",
  (type, count, size, status) => {
    const contents = Buffer.concat([int(count), Buffer.alloc(count * size)]);
    const bytes = sized(Buffer.concat([int(contents.length), deflateSync(contents)]));
    const result = qio(256, ["decode", "-", "-t", `compressed<${type}>`, "-o", fileWith("")], bytes);
    expect(result.status).toBe(status);
    if (status === 1) expect(result.stderr).toContain("--limit maxMemory=");
  },
);
