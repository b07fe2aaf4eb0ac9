import { type Codec, defineCodec } from "../../codec/codec.ts";
import { listShape } from "../../codec/shape.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { QList } from "../containers/list.ts";
import { QRect } from "../core/geometry.ts";

// A region is a size in bytes, then a command and its operands. The operands of a union are two more regions.
const ONE_RECT = 1;
const UNION = 6;
const RECTS = 10;

const rects = QList(QRect);

/** The rectangles that together cover an area. */
export type QRegion = QRect[];

/** An area of whole pixels. Qt writes its rectangles from top to bottom, with no overlap, and reads any. */
export const QRegion: Codec<QRegion, readonly QRect[]> = defineCodec<QRegion, readonly QRect[]>({
  name: "QRegion",
  shape: listShape(QRect),
  read: (input) => input.iterate({ region: [], awaited: 1 }, readCommand).region,
  write(output, region) {
    if (!Array.isArray(region)) output.reject(region, "an array of rectangles");
    if (region.length === 0) {
      output.writeUint32(0);
    } else if (output.version === 1) {
      writeUnions(output, region);
    } else {
      output.writeUint32(8 + 16 * region.length);
      output.writeInt32(RECTS);
      rects.write(output, region);
    }
  },
});

function readCommand(input: Reader, state: { region: QRegion; awaited: number }): boolean {
  const { region } = state;
  const size = input.readByteSize();
  if (size > 0) {
    const command = input.readInt32();
    if (command === UNION) state.awaited += 2;
    else for (const rect of readRects(input, command, size)) region.push(rect);
    if (region.length > input.limits.maxItems) input.failLimit("maxItems", `a count of ${region.length}`);
  }
  return --state.awaited > 0;
}

function readRects(input: Reader, command: number, size: number): QRect[] {
  if (command !== ONE_RECT && command !== RECTS) {
    input.fail(`the region's command is ${command}, and qio reads only rectangles and their unions`);
  }
  const found = command === RECTS ? rects.read(input) : [input.read(QRect)];
  const needed = (command === RECTS ? 8 : 4) + found.length * (input.version === 1 ? 8 : 16);
  if (size !== needed) input.fail(`the region claims ${size} bytes, but its rectangles take ${needed}`);
  return found;
}

/** Version 1 has no command for a list, so the rectangles are joined one at a time. */
function writeUnions(output: Writer, region: readonly QRect[]): void {
  for (let unions = region.length - 1; unions > 0; unions--) {
    output.writeUint32(12 + 24 * unions);
    output.writeInt32(UNION);
  }
  for (const [index, rect] of region.entries()) {
    output.writeUint32(12);
    output.writeInt32(ONE_RECT);
    output.write(QRect, rect, index);
  }
}
