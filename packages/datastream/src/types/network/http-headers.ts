import type { Codec } from "../../codec/codec.ts";
import { countedList } from "../containers/list.ts";
import { QPair } from "../containers/pair.ts";
import { utf8 } from "../scalars/utf8.ts";

type Header = [name: string | null, value: string | null];

/** HTTP headers as pairs of a name and a value, in their order. A name may occur more than once. */
export type QHttpHeaders = Header[];

/** HTTP headers, such as `[["etag", "x"]]`: a list of pairs of byte arrays, each read as by `utf8`. */
export const QHttpHeaders: Codec<QHttpHeaders, readonly Readonly<Header>[]> = countedList(
  "QHttpHeaders",
  QPair(utf8, utf8),
);
