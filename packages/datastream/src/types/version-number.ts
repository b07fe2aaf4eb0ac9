import type { Codec } from "../codec.ts";
import { countedList } from "./list.ts";
import { qint32 } from "./numbers.ts";

/** A version, as its segments: `[6, 8, 1]`. */
export const QVersionNumber: Codec<number[], readonly number[]> = countedList("QVersionNumber", qint32);
