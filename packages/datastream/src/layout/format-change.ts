import type { Codec } from "../codec/codec.ts";
import type { Computed } from "../types/combinators/earlier.ts";
import { changeFormat, formatStep } from "../types/combinators/with-format.ts";
import { newest } from "../wire/version.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./expressions.ts";
import type { FormatSlotModel } from "./model.ts";
import type { FormatStatement } from "./syntax.ts";
import type { Context } from "./term.ts";

/** What Qt's numbers for the byte order and the precision mean. */
const settings = {
  setByteOrder: { key: "byteOrder", values: ["big", "little"], takes: "BigEndian (0) or LittleEndian (1)" },
  setFloatingPointPrecision: {
    key: "precision",
    values: ["single", "double"],
    takes: "SinglePrecision (0) or DoublePrecision (1)",
  },
  setVersion: {
    key: "version",
    values: [undefined, ...Array.from({ length: newest.version }, (_, index) => index + 1)],
    takes: `a stream version from 1 (Qt_1_0) to ${newest.version} (Qt_${newest.release.replace(".", "_")})`,
  },
} as const;

/** The codec of a statement such as `setVersion(…)`, which takes no bytes and has no value. */
export function formatChange(
  compiler: Compiler,
  { method, value }: FormatStatement,
  scope: Scope,
): Pick<FormatSlotModel, "setting" | "value"> & { codec: Codec } {
  const { key, values, takes } = settings[method.text as keyof typeof settings];
  const term = compiler.expressions.term(value, scope, "integer");
  const get = (context: Context): unknown => {
    const number = term.get(context);
    return values[Number(number)] ?? context.fail(`${method.text} takes ${takes}, not ${number}`);
  };
  if (term.value !== undefined)
    get({ records: [], fail: (reason) => compiler.source.fail(value.at, reason) });
  const source: Computed = { get };
  const codec = formatStep(`${method.text}(${value.text})`, (cursor) => changeFormat(cursor, key, source));
  return { codec, setting: key, value: term.model };
}
