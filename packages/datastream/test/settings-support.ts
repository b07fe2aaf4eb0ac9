import { readFileSync } from "node:fs";
import fc from "fast-check";
import { fromHex } from "./support.ts";

export const fixture = (name) =>
  new Uint8Array(readFileSync(new URL(`../src/settings/fixtures/${name}`, import.meta.url)));

/** The blobs that `widget-state save` printed, as bytes. */
export const blobsOf = (json) =>
  Object.fromEntries(
    Object.entries(JSON.parse(Buffer.from(json))).map(([name, hex]) => [name, fromHex(hex)]),
  );

export const textOf = (settings) => Buffer.from(settings.toBytes()).toString("latin1");
export const valuesOf = (settings) => new Map(settings.allKeys().map((key) => [key, settings.get(key)]));
export const string = (value) => ({ type: "QString", value });

const joined = (tokens, maxLength) =>
  fc.array(fc.constantFrom(...tokens), { maxLength, size: "max" }).map((all) => all.join(""));

const awkward = [..."aF07x \t\n\r\0\x01\x07\x7f\x80é€\ufeff\"'\\,;=@()[]%#😀", "\ud800", "@Size(1 2)", "%41"];
const text = joined(awkward, 8);
const segment = fc.oneof(fc.constantFrom("a", "b", "General"), joined(awkward, 3).filter(Boolean));
const integer = fc.integer({ min: -9999, max: 9999 });
const typed = (type, value) => fc.record({ type: fc.constant(type), value }, { noNullPrototype: true });
const plain = (fields) => fc.record(fields, { noNullPrototype: true });

const tagged = fc.oneof(
  typed("QByteArray", fc.uint8Array()),
  typed("QSize", plain({ width: integer, height: integer })),
  typed("QPoint", plain({ x: integer, y: integer })),
  typed("QRect", plain({ x: integer, y: integer, width: integer, height: integer })),
  typed("QSizeF", plain({ width: integer, height: integer })),
  typed(
    "QVariantMap",
    fc.tuple(text, typed("int", fc.integer())).map((entry) => new Map([entry])),
  ),
);

export const anyKey = fc.array(segment, { minLength: 1, maxLength: 3 }).map((parts) => parts.join("/"));

/** A variant that QSettings gives back as it was stored. */
export const anyValue = fc.oneof(
  typed("QString", text),
  tagged,
  typed(
    "QStringList",
    fc.array(
      text.map((item) => item.replaceAll("\0", "")),
      { minLength: 2 },
    ),
  ),
  typed("QVariantList", fc.tuple(typed("QString", text), tagged)),
);

/** Text that only looks like an INI file. */
export const anyFile = joined(
  [
    ...'ab17f= \t,;"\\%[]@\n',
    "\nk=",
    "\nj = ",
    "\r\n",
    "\r",
    "\\x",
    "\\\n",
    "\n[s]\n",
    "\n[General]\n",
    "%41",
    "@@",
  ],
  30,
);
