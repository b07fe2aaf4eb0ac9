import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { castle } from "../../test/castle.ts";
import { fromHex, thrownBy, toHex } from "../../test/support.ts";
import { DataStreamError, decode, encode } from "../index.ts";
import { LayoutError, parseLayout, parseType } from "./index.ts";

// "§" marks where the mistake is reported.
test.each([
  ["int a;\r\n  §QStrng b;", 'unknown type "QStrng"; did you mean "QString"?'],
  ["\uFEFF§qstring b;", 'did you mean "QString"?'],
  ["struct Room {};\nQList<§Rom> r;", 'did you mean "Room"?'],
  ["struct Unused { §Zzzzzzz z; }; int a;", "the nearest known name is"],
  ["int count; int a[§cuont];", 'did you mean "count"?'],
  ["int a[§n]; int n;", 'unknown earlier field or constant "n"'],
  ["struct S { int a[§n]; }; S s; int n;", "unknown earlier field"],
  ["bool f; if (f) int n; else int a[§n];", "unknown earlier field"],
  ["QSize s; int a[s.§widht];", 'did you mean "width"?'],
  ["§strcut A { int a; };", 'did you mean "struct"?'],
  ["§setVerison(3);", 'did you mean "setVersion"?'],
  ["setVersion(§Qt_5_16);", 'did you mean "Qt_5_1'],
  ["setVersion(§25);", "from 1 (Qt_1_0) to 24"],
  ["int a§\nint b;", 'expected ";" but found "int"'],
  ["struct A { int a;§", 'expected "}" but found the end of the text'],
  ["int a; §/* open", 'has no "*/"'],
  ['QString s = §"open;\n', "never closed"],
  ["QString s = §“a”;", "U+201C"],
  ["int a = §09;", "is not a number"],
  ["quint8 a = §256;", "256 does not fit quint8"],
  ['int a = §"x";', "expected an integer but found a string"],
  ['char a[2] = §"abc";', "this is 3 bytes, but the array has 2"],
  ["int a[§-1];", "cannot be a count"],
  ["int a = 1 §/ 0;", "divides by zero"],
  ["int a, §a;", "declared twice"],
  ["§short long a;", "do not make an integer type"],
  ["§QMap<int> a;", "QMap takes two types"],
  ["§QString<int> a;", "is not a template"],
  ["QString §*a;", "no pointers"],
  ["QPoint p; if (§p) int a;", "not a number or a string"],
  ["int a[]; int §b;", 'nothing can follow "a"'],
  ["optional int a; int §b;", '"b" must be optional'],
  ["struct S { optional int a; }; QList<§S> s;", "nested<S> can"],
  ["int k; switch (k) { case 1: int a; §case 2: int b; }", 'expected "break"'],
  ["int k; switch (k) { case 1: break; case §1: break; }", "two cases"],
  ["enum A { X }; enum B { X }; int a = §X;", "several enums"],
  ["enum A { X }; enum B { Y }; int a = §A::Y;", 'unknown constant "A::Y"'],
  ["enum A : quint8 { X = 255, §Y };", "256 does not fit"],
  ["enum A : §double { X };", "not an integer type"],
  ["constexpr int A = B; constexpr int B = §A; int a;", "depends on itself"],
  ["§struct A { B b; }; struct B { A a; };", "A always holds itself"],
  ["§else int a;", 'belongs to no "if"'],
  ["// nothing§", "it has no fields"],
])("%j", (marked, message) => {
  const lines = marked.replace("\uFEFF", "").split("§")[0].split("\n");
  const [line, column] = [lines.length, lines.at(-1).length + 1];
  const error = thrownBy(() => parseLayout(marked.replace("§", "")));
  expect(error).toBeInstanceOf(LayoutError);
  expect(error.message).toContain(message);
  expect(error.message).toContain(`line ${line}, column ${column}:`);
  expect(error).toMatchObject({ line, column });
});

test("a mistake in a type has its column", () => {
  expect(() => parseType("QList<QPiont>")).toThrow(
    'the type at line 1, column 7: unknown type "QPiont"; did you mean "QPoint"?',
  );
  expect(() => parseType("QList<int>>")).toThrow("column 11");
});

describe("a hostile layout", () => {
  const lines = (count, line) =>
    Array.from({ length: count }, (_, index) => line(index, index + 1)).join("\n");
  const many = 5000;

  test.each([
    ["templates", `${"QList<".repeat(many)}int${">".repeat(many)} a;`],
    ["structs", "struct {".repeat(many)],
    ["unions", "union : int { case 1: ".repeat(many)],
    ["conditions", `int a; ${"if (a) ".repeat(many)} int b;`],
    ["dimensions", `int a${"[1]".repeat(many)};`],
    ["parentheses", `int a = ${"(".repeat(many)}`],
    ["operators", `int a; int b[${"a + ".repeat(many)}1];`],
    ["signs", `int a = ${"!".repeat(many)}1;`],
    ["types used before they are declared", lines(many, (a, b) => `struct S${a} { S${b} s; };`)],
    ["types used after", `struct S0 {};${lines(many, (a, b) => `struct S${b} { S${a} s; };`)}`],
    ["constants", lines(many, (a, b) => `constexpr int C${a} = C${b};`)],
    ["enumerators", lines(many, (a, b) => `enum { C${a} = C${b} };`)],
    ["squares", `constexpr int C0 = 3;${lines(60, (a, b) => `constexpr int C${b} = C${a} * C${a};`)}`],
    ["doubling structs", `struct S0 {};${lines(60, (a, b) => `struct S${b} { S${a} a, b; };`)} S60 s;`],
    ["doubling pairs", `using S0 = int;${lines(60, (a, b) => `using S${b} = QPair<S${a}, S${a}>;`)}`],
    ["an alias of itself", "typedef A B; typedef B A;"],
  ])("of %s is refused", (_, text) => {
    expect(thrownBy(() => parseLayout(text))).toBeInstanceOf(LayoutError);
  });

  test.each([
    ["struct A { if (true) A a; }; A a;", "maxDepth"],
    ["struct A { A a[n]; }; quint8 n; A a;", "maxDepth"],
    ...[5, 30].map((depth) => [
      `struct A { ${"if (1) struct {".repeat(depth)} if (1) A a; ${"} s;".repeat(depth)} }; A a;`,
      "maxDepth",
    ]),
    ["struct E {}; E e[1000][1000][1000];", "maxEmptyItems"],
    [`struct S0 {};${lines(15, (a, b) => `struct S${b} { S${a} a, b; };`)} S15 s[1000];`, "maxEmptyItems"],
  ])("that reads no bytes meets a limit: %#", (text, limit) => {
    expect(() => decode(parseLayout(text), fromHex("02"))).toThrow(`limits.${limit}`);
  });

  test("has ordinary fields, whatever their names", () => {
    const layout = parseLayout(`struct constructor { qint8 valueOf; }; enum toString : qint8 { __proto__ };
      quint8 __proto__; constructor a[__proto__]; toString b;`);
    const value = decode(layout, fromHex("01 02 00"));
    expect(Object.entries(value)).toEqual([
      ["__proto__", 1],
      ["a", [{ valueOf: 2 }]],
      ["b", "__proto__"],
    ]);
    expect(toHex(encode(layout, value))).toBe("010200");
    for (const name of ["__proto__", "constructor", "toString"])
      expect(() => parseType(name)).toThrow("unknown type");
  });
});

describe("damage", () => {
  /** Fails unless `action` works, or throws an error of the given class that no other exception caused. */
  function attempt(type, action) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof type) || error.cause !== undefined) throw error;
    }
  }

  function tryText(text) {
    const layout = attempt(LayoutError, () => parseLayout(text));
    if (layout) attempt(DataStreamError, () => decode(layout, castle.bytes));
    return layout !== undefined;
  }

  test("to a layout, at any position, gives a layout or a LayoutError", () => {
    const { text } = castle;
    const characters = fc.sample(fc.constantFrom(..."{}[]<>();:,.=*-'\"/\\09aZ_ \n\0é"), {
      seed: 1,
      numRuns: text.length,
    });
    const outcomes = new Set();
    for (let at = 0; at < text.length; at++) {
      outcomes.add(tryText(text.slice(0, at)));
      outcomes.add(tryText(text.slice(0, at) + text.slice(at + 1)));
      outcomes.add(tryText(text.slice(0, at) + characters[at] + text.slice(at + 1)));
    }
    expect(outcomes.size).toBe(2);
  }, 60_000);

  test("to the data, at any position, gives a value or a DataStreamError", () => {
    const layout = parseLayout(castle.text);
    const read = (bytes) => attempt(DataStreamError, () => decode(layout, bytes));
    let shorter = 0;
    for (const [at, byte] of castle.bytes.entries()) {
      if (read(castle.bytes.subarray(0, at))) shorter++;
      for (const mask of [0x01, 0xff]) read(castle.bytes.with(at, byte ^ mask));
    }
    // Only the two optional fields can be cut off.
    expect(shorter).toBe(2);
  });
});
