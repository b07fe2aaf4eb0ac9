import { expectTypeOf } from "vitest";
import type { Codec, FormatOptions, UserTypes } from "../index.ts";
import { qint8 } from "../types/index.ts";

type Given = NonNullable<FormatOptions["userTypes"]>;

// A program written before the option took a Map or a function still reads it as an object.
expectTypeOf<Given>().toExtend<UserTypes>();

expectTypeOf<Map<string, Codec>>().toExtend<Given>();
expectTypeOf<{ Id: number }>().not.toExtend<Given>();
expectTypeOf<Map<string, number>>().not.toExtend<Given>();

export const byFunction: FormatOptions = { userTypes: (name) => (name.endsWith("Id") ? qint8 : undefined) };
