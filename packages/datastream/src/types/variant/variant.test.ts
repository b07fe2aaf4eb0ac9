import { describe, expect, test } from "vitest";
import { chunksOf, collect, fromHex, thrownBy, toHex } from "../../../test/support.ts";
import { decode, encode, readValues, Status } from "../../index.ts";
import * as qt from "../index.ts";

const { QVariant } = qt;
const Contact = qt.struct({ id: qt.qint32 });

/** A version 20 variant that names its type. */
const named = (name, payload = "") => fromHex(`00010000 00 ${toHex(encode(qt.cString, name))} ${payload}`);

describe("ids and flags", () => {
  test.each([
    [6, "00000010 0000002a", { type: "int", value: 42 }],
    [7, "00000085 ffff", { type: "ushort", value: 65535 }],
    [12, "00000085 00 ffff", { type: "ushort", value: 65535 }],
    [19, "00000024 00 ffff", { type: "ushort", value: 65535 }],
    [20, "00000024 00 ffff", { type: "ushort", value: 65535 }],
    [20, "00000002 01 00000007", { type: "int", value: 7, isNull: true }],
    [20, "00000029 00 00000001 00 01", { type: "QVariant", value: { type: "bool", value: true } }],
    [20, "00000000 01", { type: "Invalid", value: null }],
    [20, "00000000 00", { type: "Invalid", value: null, isNull: false }],
    [6, "00000014 00000002 6100", { type: "QByteArray", value: Uint8Array.of(0x61, 0), id: 20 }],
    [
      19,
      "00000400 00 0000000f 51427974654172726179 4c69737400 00000000",
      { type: "QByteArrayList", value: [], id: 1024 },
    ],
  ])("version %i: %s", (version, hex, value) => {
    expect(decode(QVariant, fromHex(hex), { version })).toStrictEqual(value);
    expect(encode(QVariant, value, { version })).toEqual(fromHex(hex));
  });

  test("an id from another version is not written", () => {
    expect(toHex(encode(QVariant, { type: "QByteArray", value: null, id: 20 }))).toBe("0000000c00ffffffff");
  });

  test("an alias is written as the type that it stands for", () => {
    expect(decode(QVariant, encode(QVariant, { type: "quint16", value: 1 }))).toEqual({
      type: "ushort",
      value: 1,
    });
  });

  test("an unknown id is refused where it stands", () => {
    const error = thrownBy(() => decode(qt.QVariantList, fromHex("00000001 00000043 00")));
    expect(error).toMatchObject({ status: Status.ReadCorruptData, offset: 4, path: "[0]" });
    expect(error.message).toContain("no variant type has the id 67 in stream version 20");
  });

  test.each([
    [{ type: "float", value: 1 }, 6, "", "cannot hold a float before stream version 7"],
    [{ type: "uint", value: -1 }, 20, "value", "not -1"],
    [{ type: "int", value: 1, isNull: 1 }, 20, "isNull", "true or false"],
    [{ type: "Invalid", value: 1 }, 20, "value", "takes null"],
    [{ type: "constructor", value: 1 }, 20, "", "is not known"],
    [42, 20, "", "a variant such as"],
    [null, 20, "", "a variant such as"],
  ])("%o is refused on writing", (value, version, path, text) => {
    const error = thrownBy(() => encode(QVariant, value, { version }));
    expect(error).toMatchObject({ status: Status.WriteFailed, path, message: expect.stringContaining(text) });
  });
});

describe("user types", () => {
  test("the error for an unknown one names it, and shows how to supply it", () => {
    expect(() => decode(QVariant, named("Contact"))).toThrow('{ userTypes: { "Contact": struct({ ... }) } }');
    expect(() => decode(QVariant, named("QList<Contact>"))).toThrow('"Contact" in "QList<Contact>"');
    expect(() => decode(QVariant, named("__proto__"), { userTypes: { Contact } })).toThrow("is not known");
  });

  test.each([
    ["QMap<QString,int>", "00000001 000000020061 00000002", new Map([["a", 2]])],
    ["std::pair<bool,unsigned short>", "01 0002", [true, 2]],
    ["QList<QPair<int, QList<bool> > >", "00000001 00000002 00000000", [[2, []]]],
    ["QSet<Contact>", "00000001 00000007", [{ id: 7 }]],
    ["QVersionNumber", "00000001 00000006", [6]],
  ])("%s needs no registering", (type, payload, value) => {
    const options = { userTypes: { Contact } };
    expect(decode(QVariant, named(type, payload), options)).toEqual({ type, value });
    expect(encode(QVariant, { type, value }, options)).toEqual(named(type, payload));
  });

  test("a template is made of the user types of each call", () => {
    const bytes = named("QList<Flag>", "00000001 01");
    expect(decode(QVariant, bytes, { userTypes: { Flag: qt.bool } }).value).toEqual([true]);
    expect(decode(QVariant, bytes, { userTypes: { Flag: qt.quint8 } }).value).toEqual([1]);
  });

  test.each([
    ["nothing", null],
    ["too deep", `${"QList<".repeat(40)}int${">".repeat(40)}`],
    ["too long", `${"QList<".repeat(100_000)}int${">".repeat(100_000)}`],
    ["unbalanced", "QList<int>>"],
    ["short of an argument", "QMap<int>"],
    ["of items with no bytes", "QList<std::nullptr_t>"],
  ])("a name that is %s is refused", (_, name) => {
    const { status, message } = thrownBy(() => decode(QVariant, named(name, "00000000")));
    expect(status).toBe(Status.ReadCorruptData);
    expect(message).toContain("is not known");
    expect(message.length).toBeLessThan(600);
  });

  test("a built-in type can be replaced, which keeps a key that occurs twice", () => {
    const bytes = fromHex(`00000008 00 00000002 ${"000000020061 00000001 00 01".repeat(2)}`);
    expect(() => decode(QVariant, bytes, { version: 12 })).toThrow('the key "a" occurs twice');
    const options = { version: 12, userTypes: { QVariantMap: qt.QMultiMap(qt.QString, QVariant) } };
    const entry = ["a", { type: "bool", value: true }];
    expect(decode(QVariant, bytes, options)).toEqual({ type: "QVariantMap", value: [entry, entry] });
    expect(encode(QVariant, decode(QVariant, bytes, options), options)).toEqual(bytes);
  });
});

describe("nesting", () => {
  test("is bounded on reading", () => {
    const bytes = fromHex("00000009 00 00000001".repeat(100_000));
    expect(() => decode(QVariant, bytes)).toThrow("above limits.maxDepth (256)");
  });

  test("is bounded on writing", () => {
    const list = { type: "QVariantList", value: [] };
    list.value.push(list);
    expect(thrownBy(() => encode(QVariant, list)).status).toBe(Status.SizeLimitExceeded);
  });

  test("shows in the path of an error", () => {
    const bytes = encode(QVariant, qt.toVariant({ rooms: [1, "name"] }));
    expect(thrownBy(() => decode(QVariant, bytes.subarray(0, -1))).path).toBe(
      'value["rooms"].value[1].value',
    );
  });

  test("survives data that arrives in pieces", async () => {
    const numbers = { type: "QList<int>", value: Array.from({ length: 200 }, (_, index) => index) };
    const tree = { type: "QVariantList", value: [numbers, qt.toVariant({ a: [new Date(0), "b"] }), numbers] };
    expect(await collect(readValues(QVariant, chunksOf(encode(QVariant, tree), 7)))).toEqual([tree]);
  });
});
