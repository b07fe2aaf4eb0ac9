import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape, structShape } from "../../codec/shape.ts";
import { qint32 } from "../scalars/numbers.ts";
import { QString } from "../scalars/string.ts";

/** The pages to print. Pages count from 1, and a range includes both of its ends. */
export type QPageRanges = { from: number; to: number }[];

/** Ranges of pages. Their bytes are a `QString` such as `"1-3,7"`. */
export const QPageRanges: Codec<QPageRanges, Readonly<QPageRanges>> = defineCodec<
  QPageRanges,
  Readonly<QPageRanges>
>({
  name: "QPageRanges",
  shape: listShape(structShape({ from: qint32, to: qint32 })),
  read(input) {
    const start = input.offset;
    const text = QString.read(input);
    return (text ? text.split(",") : []).map((part) => {
      const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
      const range = { from: Number(from), to: Number(to) };
      return isRange(range)
        ? range
        : input.fail('the text is no list of pages such as "1-3,7"', undefined, start);
    });
  },
  write(output, ranges) {
    if (!Array.isArray(ranges)) output.reject(ranges, "an array");
    const parts = Array.from(ranges, (range) => {
      if (!isRange(range)) output.reject(range, "ranges such as { from: 1, to: 3 }, from page 1 on");
      return range.from === range.to ? `${range.from}` : `${range.from}-${range.to}`;
    });
    QString.write(output, parts.join(",") || null);
  },
});

function isRange(range: QPageRanges[number]): boolean {
  const isPage = (page: number): boolean => page >= 1 && (page | 0) === page;
  return isPage(range?.from) && isPage(range.to) && range.from <= range.to;
}
