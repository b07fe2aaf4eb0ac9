import type { Codec } from "../../codec/codec.ts";
import { countedList } from "../containers/list.ts";
import { qint32 } from "../scalars/numbers.ts";

/** A version, as its segments: `[6, 8, 1]`. */
export const QVersionNumber: Codec<number[], readonly number[]> = countedList("QVersionNumber", qint32);
