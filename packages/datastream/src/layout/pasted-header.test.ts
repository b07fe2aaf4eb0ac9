import { expect, test } from "vitest";
import { fromHex, thrownBy } from "../../test/support.ts";
import { decode } from "../index.ts";
import { parseLayout } from "./index.ts";

test("what has no effect on a stream is passed over", () => {
  const layout = parseLayout(`#ifndef ROOM_H
    #define ROOM_H
    #include <QString>
    class Room;
    class Room {
      Q_GADGET
      Q_PROPERTY(int id READ id NOTIFY changed(int))
    public:
      enum Kind : quint8 { Cave, Hall };
      Q_ENUM(Kind)
    private:
      quint8 id;
      Kind kind;
    };
    Q_DECLARE_METATYPE(Room)
    #endif
    Room room;`);
  expect(decode(layout, fromHex("07 01"))).toEqual({ room: { id: 7, kind: "Hall" } });
});

test.each(["Q_GADGET", "Q_OBJECT::Id", "utf8", "zlib", "until", "QHostAddress"])(
  "a layout's own type may be named %s",
  (name) => {
    const layout = parseLayout(`struct ${name} { quint8 id; }; ${name} one; ${name} rest[];`);
    expect(decode(layout, fromHex("01 02"))).toEqual({ one: { id: 1 }, rest: [{ id: 2 }] });
  },
);

test.each([
  ["struct A { int a{0}; };", "an initializer in braces"],
  ["struct A { int size() const; };", "a method or function"],
  ["struct A { bool isNull() const { return !a; } int a; };", "a method or function"],
  ["struct A { A(); };", "a constructor"],
  ["struct A { virtual ~A(); };", "a destructor"],
  ["class A : public B { int a; };", "a base class"],
  ["class APP_EXPORT A { int a; };", "an export macro"],
  ["class APP_EXPORT A : public B { int a; };", "a base class"],
  ["namespace app { int a; }", "a namespace"],
  ["template <class T> struct A { T a; };", "a template"],
  ["struct A<int> { int a; };", "a template"],
  ["QDataStream &operator>>(QDataStream &in, A &a);", "an operator"],
  ["struct A { friend class B; };", "a friend"],
  ["struct A { static const A none; };", "a static member"],
  ["struct A { int a : 3; };", "a bit-field"],
  ['struct A { QString a = QString("x"); };', "a default value"],
  ["struct A { using B::B; };", "a using-declaration"],
  ["using Callback = void (*)(int);", "a pointer to a function"],
  ["static_assert(1);", "an assertion"],
  ["class A { signals: int a; };", "a section of signals or slots"],
  ["APP_DECLARE(A)", "a macro"],
  ["struct A { QObject *parent; };", "no pointers"],
  ["#define N 3", "no preprocessor"],
  ["std::optional<int> a;", "no std::optional"],
])("%s is named, with a pointer to qio import", (text, construct) => {
  const { reason } = thrownBy(() => parseLayout(text));
  expect(reason).toContain(construct);
  expect(reason).toContain('"qio import"');
});

test("any other mistake points there only if the text is a header", () => {
  expect(() => parseLayout('#include "door.h"\nDoor door;')).toThrow(/unknown type "Door".*"qio import"/);
  expect(thrownBy(() => parseLayout("Door door;")).reason).not.toContain("qio import");
});

test("a constant that fails may have been meant as a default, unless it looks like a magic number", () => {
  const failure = (text) => thrownBy(() => decode(parseLayout(text), fromHex("05"))).message;
  expect(failure("quint8 id = 0;")).toContain('if "= 0" was meant as a default, leave it out');
  expect(failure("bool isOn = false;")).toContain('if "= false" was meant as a default');
  expect(failure("quint8 magic = 0xA0;")).not.toContain("default");
  expect(() => parseLayout("QSize size = 0;")).toThrow('if "= 0" was meant as a default');
});

test.each([
  ["a later field of its own struct", "qint8 n; struct A { qint8 x[n]; qint8 n; }; A a;"],
  [
    "a field of the struct that uses the type",
    "qint8 n; struct A { qint8 x[n]; }; struct { qint8 n; A a; } b;",
  ],
  ["a field further out", "qint8 n; struct { qint8 n; nested<struct { qint8 x[n]; }> block; } b;"],
])("a name that could also mean %s gets a warning", (_, text) => {
  const column = text.indexOf("[n]") + 2;
  expect(parseLayout(text).warnings).toEqual([
    { line: 1, column, reason: expect.stringContaining('"n" means') },
  ]);
  expect(parseLayout(text.replace(/(.*)qint8 n;/, "$1qint8 m;")).warnings).toEqual([]);
});
