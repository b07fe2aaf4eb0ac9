import { decode, encode } from "../src/index.ts";
import * as qt from "../src/types/index.ts";
import { view } from "../src/view/index.ts";

/** Takes awkward text through compiled code and the runtime's own conversion, and says how much of it survived. */
export default function use() {
  const pieces = ["a", "é", "\ufeffx", "\ufffe", "\ud800", "x\udc00", "😀", "\0"];
  const rows = Array.from({ length: 3000 }, (_, id) => ({
    isOdd: id % 2 === 1,
    text: pieces[id % pieces.length].repeat(id % 211),
  }));
  const Rows = qt.QList(qt.struct({ isOdd: qt.bool, text: qt.QString }));
  const outcomes = ["big", "little"].map((byteOrder) => {
    const bytes = encode(Rows, rows, { byteOrder });
    const same = decode(Rows, bytes, { byteOrder }).filter(({ text }, id) => text === rows[id].text).length;
    return `${same} ${view(Rows, bytes, { byteOrder }).at(-1).text === rows.at(-1).text}`;
  });
  return outcomes.join(", ");
}
