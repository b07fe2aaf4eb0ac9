import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fromHex } from "../../test/support.ts";

const script = `
  import { readFileSync } from "node:fs";
  import { decode } from "@qio/datastream";
  import { parseLayout } from "@qio/datastream/layout";
  try {
    decode(parseLayout(process.argv[1]), readFileSync(0), { version: 19 });
    console.log("a value");
  } catch (error) {
    console.log(error.option ?? error.message);
  }`;

const quint32 = (number) => fromHex(number.toString(16).padStart(8, "0"));
const sized = (bytes) => Buffer.concat([quint32(bytes.length), bytes]);
const repeated = (count, hex) => Buffer.alloc((count * hex.length) / 2, hex, "hex");
const list = (count, hex) => Buffer.concat([quint32(count), repeated(count, hex)]);
const text = (start, count, item, end) => sized(Buffer.from(start + item.repeat(count) + end));

/** What comes of decoding `bytes` as `field`, in a process with a small heap. */
function outcomeOf(field, bytes) {
  // Bytes in front of the field earn the value all the memory that an input of this size can.
  const input = Buffer.concat([sized(randomBytes(999_000 - bytes.length)), bytes]);
  const layout = `enum Bits { One = 1 }; struct Tiny { struct { bool a; } b; };
    union Any : quint8 { case 0: bool flag; default: void other; };
    QByteArray front; ${field}`;
  const { stdout, status, signal } = spawnSync(
    process.execPath,
    ["--max-old-space-size=256", "--input-type=module", "-e", script, layout],
    { input, cwd: fileURLToPath(new URL(".", import.meta.url)), encoding: "utf8" },
  );
  return status === 0 ? stdout.trim() : `the process ended with ${signal ?? status}`;
}

test.each([
  ["QBitArray", () => Buffer.concat([quint32(64e6), Buffer.alloc(8e6)])],
  ["QList<QBitArray>", () => list(2e6, "00000040ffffffffffffffff")],
  ["QList<bool>", () => list(6e7, "00")],
  ["QList<int>", () => list(1.6e7, "00000000")],
  ["QList<qint64>", () => list(8e6, "7000000000000001")],
  ["QList<QString>", () => list(8e6, "0000000401000100")],
  ["QList<QByteArray>", () => list(1e7, "00000000")],
  ["QList<QVariantMap>", () => list(1e7, "00000000")],
  ["QList<QMap<bool, bool>>", () => list(8e6, "000000010000")],
  ["QVariantList", () => list(8e6, "000000010000")],
  ["QList<QColor>", () => list(5e6, "01ffff0000000000000000")],
  ["QList<QDateTime>", () => list(4e6, "0000000000258a000000000001")],
  ["QList<Tiny>", () => list(3e7, "00")],
  ["QList<QFlags<Bits, quint8>>", () => list(3e7, "01")],
  ["QCborValue", () => sized(Buffer.concat([fromHex("9a"), list(3e7, "a0")]))],
  ["QJsonDocument", () => text("[", 1e7, "{},", "{}]")],
])("under 1 MB of compressed<%s> does not exhaust a heap of 256 MB", (type, contents) => {
  const plain = contents();
  const block = sized(Buffer.concat([quint32(plain.length), deflateSync(plain)]));
  expect(outcomeOf(`compressed<${type}> block;`, block)).toBe("limits.maxMemory");
});

test.each([
  ["zlib<struct { Tiny all[]; }> block;", "limits.maxMemory", () => deflateSync(repeated(3e7, "00"))],
  [
    "zlib<struct { bool all[] until quint8(1); }> block;",
    "limits.maxMemory",
    () => deflateSync(repeated(3e7, "00")),
  ],
  [
    "zlib<struct { char all[] until quint8(1); }> block;",
    "limits.maxMemory",
    () => deflateSync(repeated(3e7, "00")),
  ],
  ["zlib<QList<Any>> block;", "limits.maxMemory", () => deflateSync(list(3e7, "07"))],
  [
    "zlib<QList<nested<QByteArray>>> block;",
    "limits.maxMemory",
    () => deflateSync(list(8e6, "0000000400000000")),
  ],
  ["zlib<QList<utf8>> block;", "limits.maxMemory", () => deflateSync(list(1e7, "00000002ff80"))],
  ["zlib<utf8> block;", "a value", () => deflateSync(sized(repeated(6e7, "ff")))],
  ["zlib<QString> block;", "a value", () => deflateSync(sized(repeated(3e7, "d800")))],
  [
    "zlib<zlib<QByteArray>> block;",
    "limits.maxInflatedBytes",
    () => deflateSync(deflateSync(sized(repeated(7e7, "00")))),
  ],
  ["QList<struct { Tiny a[0], b[0], c[0]; bool d; }> rows;", "limits.maxMemory", () => list(9e5, "00")],
])("under 1 MB of %s ends in %s in a heap of 256 MB", (field, outcome, bytes) => {
  expect(outcomeOf(field, bytes())).toBe(outcome);
});
