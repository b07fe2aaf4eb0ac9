import { firstDifference } from "@qio/iodevice/support";
import type { Address, Preview } from "../../protocol.ts";
import { formatSize, hex } from "../../text.ts";
import type { Contents } from "../files/contents.ts";
import { type Node, pathTo } from "../tree/node.ts";
import { isEqual } from "../values/equal.ts";
import type { FindingList } from "./findings.ts";

const CHUNK = 1 << 20;
const SHOWN_BYTES = 8;

interface Side {
  root: Node;
  contents: Contents;
}

/** Lists the values in which two files differ. Fields and keys are paired by their names, and items by their order. */
export function* compare(mine: Side, theirs: Side, list: FindingList): Generator<number> {
  function* children(a: Node, b: Node, address: Address, path: string): Generator<number> {
    for (const [index, other] of a.container === "list" ? pairItems(a, b) : pairNames(a, b)) {
      if (list.isFull) return;
      if (index % 64 === 0) yield (a.start + ((a.end - a.start) * index) / a.childCount) / mine.contents.size;
      if (other === SAME) continue;
      const [x, y] = [index < 0 ? undefined : a.child(index), other < 0 ? undefined : b.child(other)];
      const [name, place] = [pathTo(path, (x ?? y)?.name ?? ""), x ? [...address, index] : address];
      if (!x || !y) {
        list.add({ path: name, place, preview: x?.preview, other: y?.preview });
        continue;
      }
      const before = list.findings.length;
      // A date or a colour reads better as one difference than as those of its parts.
      const isWhole = x.preview.tone !== "plain" && !x.container && x.preview.text !== y.preview.text;
      const hasParts = (x.childCount > 0 || x.container) && (y.childCount > 0 || y.container);
      if (x.type === y.type && hasParts && !isWhole) {
        yield* children(x, y, place, name);
        if (list.findings.length > before || x.container) continue;
      }
      const differs = x.type !== y.type || x.preview.text !== y.preview.text || !isEqual(x.value, y.value);
      if (differs) list.add({ path: name, place, ...previews(x, y) });
    }
  }

  yield* children(mine.root, theirs.root, [], "");
  if (mine.root.container || !mine.root.isComplete || !theirs.root.isComplete) return;
  // What the layout leaves over is where a field that is not yet known would be.
  const [start, otherStart] = [mine.root.end, theirs.root.end];
  const longest = Math.max(mine.contents.size - start, theirs.contents.size - otherStart);
  for (let done = 0; done < longest; done += CHUNK) {
    yield done / longest;
    const own = mine.contents.read(start + done, start + done + CHUNK);
    const others = theirs.contents.read(otherStart + done, otherStart + done + CHUNK);
    const at = firstDifference(own, others);
    if (at < 0) continue;
    const place = { start: start + done + at, end: start + done + at + 1 };
    list.add({
      path: "bytes left over",
      place,
      preview: bytesAt(own, at, done),
      other: bytesAt(others, at, done),
    });
    return;
  }
}

/** In place of the other's index: that the two children are known to be equal. A missing child's index is -1. */
const SAME = -2;

function isSame(a: Node, index: number, b: Node, other: number): boolean {
  const value = a.peek(index);
  return value !== undefined && isEqual(value, b.peek(other));
}

/** Items that are equal at the end are paired too, so that one new item does not make all later ones differ. */
function* pairItems(a: Node, b: Node): Generator<[number, number]> {
  let [start, end, otherEnd] = [0, a.childCount, b.childCount];
  for (; start < Math.min(end, otherEnd) && isSame(a, start, b, start); start++) yield [start, SAME];
  for (
    ;
    end !== otherEnd && start < Math.min(end, otherEnd) && isSame(a, end - 1, b, otherEnd - 1);
    otherEnd--
  )
    yield [--end, SAME];
  for (let index = start; index < Math.max(end, otherEnd); index++) {
    if (index < Math.min(end, otherEnd)) yield [index, isSame(a, index, b, index) ? SAME : index];
    else yield index < end ? [index, -1] : [-1, index];
  }
}

function* pairNames(a: Node, b: Node): Generator<[number, number]> {
  let start = 0;
  const shared = a.container ? Math.min(a.childCount, b.childCount) : 0;
  for (; start < shared && isSame(a, start, b, start); start++) yield [start, SAME];
  // A name in a tree can be cut short, so two keys may share one.
  const unpaired = new Map<string, number[]>();
  for (let other = start; other < b.childCount; other++) {
    const { name } = b.child(other);
    if (!unpaired.get(name)?.push(other)) unpaired.set(name, [other]);
  }
  for (let index = start; index < a.childCount; index++) {
    const other = unpaired.get(a.child(index).name)?.shift() ?? -1;
    yield [index, other >= 0 && isSame(a, index, b, other) ? SAME : other];
  }
  for (const other of [...unpaired.values()].flat()) yield [-1, other];
}

/** Two values, shown so that their difference is in sight. */
function previews(x: Node, y: Node): { preview: Preview; other: Preview } {
  const [own, others] = [x.value, y.value];
  if (own instanceof Uint8Array && others instanceof Uint8Array && x.preview.tone === "plain") {
    const at = firstDifference(own, others);
    return { preview: bytesAt(own, at), other: bytesAt(others, at) };
  }
  const typed = ({ preview, type }: Node): Preview =>
    x.type === y.type ? preview : { ...preview, text: `${preview.text} (${type})` };
  return { preview: typed(x), other: typed(y) };
}

function bytesAt(bytes: Uint8Array, at: number, origin = 0): Preview {
  const shown = Array.from(bytes.subarray(at, at + SHOWN_BYTES), (byte) => hex(byte)).join(" ");
  return {
    tone: "plain",
    text: shown ? `at +${origin + at}: ${shown}` : `ends after ${formatSize(origin + at)}`,
  };
}
