import { decode, encode } from "../src/index.ts";
import { QVariant, type UserTypeName, type Variant } from "../src/types/index.ts";

// Compiled, never run.

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): { is<Expected>(proof: Same<Actual, Expected>): void };

const variant = decode(QVariant, new Uint8Array());
if (variant.type === "int") typeOf(variant.value).is<number>(true);
if (variant.type === "qlonglong") typeOf(variant.value).is<bigint>(true);
if (variant.type === "QString") typeOf(variant.value).is<string | null>(true);
if (variant.type === "Invalid") typeOf(variant.value).is<null>(true);
if (variant.type === "QRectF") typeOf(variant.value.width).is<number>(true);
if (variant.type === "QVariantMap") typeOf(variant.value).is<Map<string | null, Variant>>(true);
if (variant.type === "Contact" || variant.type === "QList<int>") typeOf(variant.value).is<unknown>(true);

encode(QVariant, variant);
encode(QVariant, { type: "qlonglong", value: 1 });
encode(QVariant, { type: "QVariantList", value: [{ type: "Identity", value: { id: 1 } }] });
encode(QVariant, { type: "myType" as UserTypeName, value: 1 });
// @ts-expect-error An int is a number.
encode(QVariant, { type: "int", value: "1" });
// @ts-expect-error This is a misspelt built-in name.
encode(QVariant, { type: "QStrng", value: "1" });
