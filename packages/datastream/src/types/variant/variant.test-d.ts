import { expectTypeOf, test } from "vitest";
import { decode, encode } from "../../index.ts";
import { parseSettings } from "../../settings/index.ts";
import * as qt from "../index.ts";
import type { TypeName } from "./named-types.ts";

declare const variant: qt.Variant;

test("the type narrows the value", () => {
  if (variant.type === "int") expectTypeOf(variant.value).toEqualTypeOf<number>();
  if (variant.type === "qlonglong") expectTypeOf(variant.value).toEqualTypeOf<bigint>();
  if (variant.type === "signed char") expectTypeOf(variant.value).toEqualTypeOf<number>();
  if (variant.type === "QString") expectTypeOf(variant.value).toEqualTypeOf<string | null>();
  if (variant.type === "QDateTime") expectTypeOf(variant.value).toEqualTypeOf<qt.QDateTime>();
  if (variant.type === "QFont") expectTypeOf(variant.value).toEqualTypeOf<qt.QFont>();
  if (variant.type === "Invalid") expectTypeOf(variant.value).toBeNull();
  expectTypeOf(variant.value).toBeUnknown();
});

test("so does a switch, over several types at once", () => {
  switch (variant.type) {
    case "bool":
    case "double":
      expectTypeOf(variant.value).toEqualTypeOf<boolean | number>();
      break;
    default:
      expectTypeOf(variant.value).toBeUnknown();
  }
});

test("variants inside variants and settings narrow too", () => {
  const inner = variant.type === "QVariantMap" ? variant.value.get("list") : undefined;
  const item = inner?.type === "QVariantList" ? inner.value[0] : undefined;
  if (item?.type === "QRect") expectTypeOf(item.value).toEqualTypeOf<qt.QRect>();
  const setting = parseSettings("").get("size");
  if (setting?.type === "QSize") expectTypeOf(setting.value).toEqualTypeOf<qt.QSize>();
});

test("the value of a user type is unknown", () => {
  if (variant.type === "Contact") expectTypeOf(variant.value).toBeUnknown();
  if (variant.type === "QList<Contact>") expectTypeOf(variant.value).toBeUnknown();
  expectTypeOf<"App::Bookmark" | "Item" | "Info" | "std::pair<int,int>">().toExtend<qt.UserTypeName>();
  encode(qt.QVariant, { type: "Contact", value: { id: 7 } });
  encode(qt.QVariant, { type: "myType" as qt.UserTypeName, value: 7 });
  // @ts-expect-error A name in lower case needs the cast.
  encode(qt.QVariant, { type: "myType", value: 7 });
});

test("no built-in name is also a user type's, which would stop it from narrowing", () => {
  expectTypeOf<Extract<TypeName | "Invalid", qt.UserTypeName>>().toBeNever();
});

test("a mistyped built-in name is an error", () => {
  // @ts-expect-error It is QString.
  if (variant.type === "QStrng") return;
  // @ts-expect-error A variant has Qt 6's name, which is int.
  if (variant.type === "qint32") return;
});

test("writing takes what was read, and the wider input of each type", () => {
  encode(qt.QVariant, decode(qt.QVariant, new Uint8Array()));
  encode(qt.QVariantList, [
    { type: "qlonglong", value: 7 },
    { type: "QFont", value: { pointSize: 11 } },
  ]);
  encode(qt.QVariant, { type: "QString", value: null, isNull: true });
  // @ts-expect-error The value is of another type.
  encode(qt.QVariant, { type: "int", value: "7" });
  // @ts-expect-error The items must be variants.
  encode(qt.QVariant, { type: "QVariantList", value: [7] });
});

test("the types that have no id narrow too", () => {
  if (variant.type === "QHostAddress") expectTypeOf(variant.value).toEqualTypeOf<string | null>();
  if (variant.type === "Qt::CheckState") expectTypeOf(variant.value).toEqualTypeOf<number>();
  encode(qt.QVariant, { type: "QFlags<Qt::AlignmentFlag>", value: 34 });
  // @ts-expect-error An enum is a number.
  encode(qt.QVariant, { type: "Qt::CheckState", value: "Checked" });
});
