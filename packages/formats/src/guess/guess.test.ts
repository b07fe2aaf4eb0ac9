import { encode } from "@qio/datastream";
import { parseLayout } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { describe, expect, test } from "vitest";
import { guess, many, read, readings, typesFor } from "../../test/guessing.ts";
import { typesOf } from "../../test/summary.ts";
import { guessLayout } from "../index.ts";

describe("bytes that Qt wrote", () => {
  test("an address book is a magic number and records", () => {
    expect(guess(read("tooling/demo/samples/contacts.dat")).layout).toMatchInlineSnapshot(`
      "// A guess: the bytes fit it, but they do not record their names or types.
      // Likely stream version: 7 to 24 (Qt 4.0 to 6.12). Likely byte order: big-endian.
      // It explains 100% of the bytes.

      struct Record {
        qint32 number;
        QString text;
        QStringList texts;
      };

      quint32 magic = 0xA0B0C0D0;
      QList<Record> records;
      "
    `);
  });

  test("a file with every construct of a layout comes back whole", () => {
    expect(guess(read("packages/datastream/test/fixtures/castle.dat")).layout).toContain(
      "magic = 0xA0B0C0D0",
    );
  });
});

describe("structure", () => {
  test("a large list is one list", () => {
    expect(typesOf(guess(readings(20_000)).layout)).toBe(
      "struct Record { qint32; QString; double; }; QList<Record>;",
    );
  });

  test("a list that is cut off keeps its whole records", () => {
    const { layout } = guess(readings(100).subarray(0, readings(60).length + 2));
    expect(typesOf(layout)).toMatch(/^struct Record \{ qint32; QString; double; \}; qint32; Record\[60\];/);
  });

  test("a hash is bytes, and text in any one script is a string", () => {
    const codec = parseLayout("QString a, b; QByteArray c; QString d;");
    const c = Buffer.from("9f86d081884c7d659a2feaa0c55ad015", "hex");
    const bytes = encode(codec, { a: "Привет", b: "世界、你好", c, d: "안녕하세요" });
    expect(typesOf(guess(bytes).layout)).toBe("QString; QString; QByteArray; QString;");
  });

  test("a 1 before a long string is not the start of a huge one", () => {
    const name = (id) => `A name that is long enough to fill the whole of the sample, number ${id}`;
    const all = many(1000, (id) => ({ weight: 1, name: name(id) }));
    expect(typesFor("struct R { int weight; QString name; }; R all[];", { all })).toBe(
      "struct Record { qint32; QString; }; Record[];",
    );
  });

  test("a short message is its fields, and no map or variant", () => {
    const layout =
      "quint32 magic = 0xADBCCBDA; int schema, type; utf8 id; int newest; utf8 version, revision;";
    for (const type of [0, 1]) {
      const message = { schema: 2, type, id: "WSJT-X", newest: 3, version: "2.6.1", revision: "6b6d74" };
      expect(typesFor(layout, message)).toBe(
        "quint32 magic = 0xADBCCBDA; qint32; qint32; utf8; qint32; utf8; utf8;",
      );
    }
  });

  test("a key that occurs twice is not lost in a map", () => {
    const pairs = [
      ["a key", 1],
      ["a key", 2],
      ["other", 3],
      ["last", 4],
    ];
    const { layout } = guess(encode(qt.QMultiMap(qt.QString, qt.qint32), pairs));
    expect(typesOf(layout)).toBe("struct Record { QString; qint32; }; QList<Record>;");
  });

  test("what is given is kept, and the layout sets it", () => {
    const format = { version: 17, byteOrder: "little", precision: "single" };
    const { layout, versions } = guess(readings(30, format), format);
    expect(versions).toEqual([17]);
    expect(layout).toContain(
      "setVersion(Qt_5_6);\nsetByteOrder(LittleEndian);\nsetFloatingPointPrecision(Single",
    );
    expect(typesOf(layout)).toBe("struct Record { qint32; QString; float; }; QList<Record>;");
  });
});

describe("records as real files have them", () => {
  test("containers that are empty in nearly every record are found", () => {
    const room = (id) => ({
      id,
      name: id % 9 === 0 ? "" : `Room number ${id}`,
      isLocked: id % 5 === 0,
      lines: new Map(
        id % 400 === 7 ? many(1 + (id % 3), (at) => [`line ${at}`, many(2 + at, () => id + 0.5)]) : [],
      ),
      stubs: id % 150 === 3 ? many(1 + (id % 4), (at) => at + 20) : [],
      doors: new Map(id % 70 === 1 ? many(1 + (id % 3), (at) => [`door ${at}`, at + 1]) : []),
    });
    const fields =
      "qint32 id; QString name; bool isLocked; QMap<QString, QList<double>> lines; QList<qint32> stubs; QMap<QString, qint32> doors;";
    expect(typesFor(`struct R { ${fields} }; R all[];`, { all: many(2000, room) })).toBe(
      `struct Record { ${typesOf(fields.replace("isLocked", "flag"))} }; Record[];`,
    );
  });

  test("lists that end at a sentinel are found, in records and around them", () => {
    const all = many(200, (id) => ({
      id: id + 1,
      name: `Entry ${id}`,
      links: many(((id * id) % 53) % 4, (at) => id + at + 300),
    }));
    const layout = "struct R { int id; QString name; int links[] until int(-1); }; R all[] until int(0);";
    expect(typesFor(layout, { all })).toBe(
      "struct Record { qint32; QString; qint32[] until qint32(-1); }; Record[] until qint32(0);",
    );
  });

  test("records with no text are found by their period", () => {
    const all = many(3000, (id) => ({
      id,
      x: Math.sin(id) * 90,
      y: Math.cos(id) * 180,
      isNew: id % 3 === 0,
    }));
    const layout = "struct R { int id; double x, y; bool isNew; }; quint32 magic = 0x73746172; QList<R> all;";
    expect(typesFor(layout, { all })).toBe(
      "struct Record { qint32; double; double; bool; }; quint32 magic = 0x73746172; QList<Record>;",
    );
  });
});

describe("what is inside", () => {
  const body = { title: "Harbour plan", names: ["north pier", "south pier", "lighthouse"] };
  const Body = "struct Body { QString title; QStringList names; };";

  test.each([
    ["compressed<Body> body; QString end;", "compressed<Block>; QString;"],
    ["compressed<Body, 9> body; QString end;", "compressed<Block, 9>; QString;"],
    ["zlib<Body> body; QString end;", "zlib<Block>; QString;"],
    ["QString end; rawCompressed<Body> body;", "QString; rawCompressed<Block>;"],
  ])("%s is looked into", (layout, types) => {
    expect(typesFor(Body + layout, { body, end: "The end" })).toBe(
      `struct Block { QString; QStringList; }; ${types}`,
    );
  });

  test("text in a byte array is text", () => {
    expect(
      typesFor("utf8 a; int n; const char *b;", { a: "Grüße aus Köln", n: 70_000, b: "plain words" }),
    ).toBe("utf8; qint32; const char *;");
  });

  test("a known format is named, and read by its name if that is allowed", () => {
    const state = Buffer.from("000000ff0000000100000002000000c8000001900100000006010000000100", "hex");
    const bytes = encode(parseLayout("QString name; QByteArray state; int n;"), {
      name: "Main view",
      state,
      n: 3,
    });
    expect(guess(bytes).layout).toContain("QByteArray bytes;  // in the known format SplitterState");
    expect(typesOf(guess(bytes, { useKnownFormats: true }).layout)).toBe(
      "QString; nested<SplitterState>; qint32;",
    );
  });

  test("a user type in variants is declared under its name", () => {
    const mark = (title, line) => ({ type: "App::Bookmark", value: { title, line } });
    const all = new Map([
      ["first", mark("Start here", 3)],
      ["second", mark("The middle", 250)],
      ["zoom", { type: "int", value: 4 }],
    ]);
    expect(typesFor("struct App::Bookmark { QString title; int line; }; QVariantMap all;", { all })).toBe(
      "struct App::Bookmark { QString; qint32; }; QVariantMap;",
    );
  });

  test("text is said to be text", () => {
    const result = guess(Buffer.from("name,size\nGrüße,12\n"));
    expect(result).toMatchObject({ isText: true, explained: 0 });
    expect(result.layout).toContain("this is text");
  });

  test("it says how much it explained", () => {
    const noise = many(3000, (index) => Math.imul(index * index + 7, 0x9e3779b1) >>> 24);
    const result = guess(Buffer.concat([readings(100), Buffer.from(noise)]));
    expect(result.explained).toBeCloseTo(readings(100).length / (readings(100).length + 3000), 2);
    expect(result.layout).toContain(`It explains ${Math.floor(result.explained * 100)}% of the bytes`);
  });
});

describe("several files", () => {
  const Profile = parseLayout(
    "int format = 3; int id; QString name; QStringList tags; QList<int> sizes; QString note;",
  );
  const files = [
    { id: 11, name: "First profile", tags: [], sizes: [], note: "Nothing to say" },
    { id: 12, name: "Second", tags: ["alone"], sizes: [640], note: "A note" },
    {
      id: 13,
      name: "Third one",
      tags: ["red", "green", "blue"],
      sizes: [800, 600, 24],
      note: "Another note",
    },
  ].map((value) => encode(Profile, value));

  test("settle which numbers are counts and which are constants", () => {
    expect(typesOf(guess(files).layout)).toBe(
      "qint32 number1 = 3; qint32; QString; QStringList; QList<qint32>; QString;",
    );
  });

  test("share a list of records", () => {
    expect(typesOf(guess([readings(300), readings(0), readings(41)]).layout)).toBe(
      "struct Record { qint32; QString; double; }; QList<Record>;",
    );
  });

  test("that have nothing in common all come back whole", () => {
    expect(guess([files[2], readings(50), new Uint8Array()]).explained).toBeLessThan(0.1);
  });

  test("must be at least one", () => {
    expect(() => guessLayout([])).toThrow("no file was given");
  });
});
