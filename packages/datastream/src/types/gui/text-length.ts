import type { Codec } from "../../codec/codec.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { double, qint32 } from "../scalars/numbers.ts";
import { counted, type Named } from "./names.ts";

const types = counted("VariableLength", "FixedLength", "PercentageLength");

/** A length in a text document: free, in pixels, or in percent. */
export interface QTextLength {
  type: Named<typeof types>;
  value: number;
}

/** The width of a table's column, and the like. */
export const QTextLength: Codec<QTextLength> = struct(
  { type: enumeration(qint32, types, "Type"), value: double },
  "QTextLength",
);
