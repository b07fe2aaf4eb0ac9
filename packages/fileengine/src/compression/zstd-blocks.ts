import { corrupt } from "../archive/fault.ts";
import { ForwardBits, invalidBlock } from "./zstd-bits.ts";
import { SequenceMeter } from "./zstd-sequences.ts";

const MAX_BLOCK_SIZE = 131_072;

/** The kinds of block, and of a block's literals. Only literals can be of the last kind. */
const Kind = { Raw: 0, Run: 1, Compressed: 2, Treeless: 3 } as const;

/** Checks that a frame's blocks (RFC 8878, section 3.1.1.2) give exactly `size` bytes, without making any. */
export function measureBlocks(blocks: Uint8Array, size: number): void {
  const input = new ForwardBits(blocks);
  const sequences = new SequenceMeter();
  let total = 0;
  for (let isLast = false; !isLast; ) {
    isLast = input.read(1) === 1;
    const kind = input.read(2);
    const stated = input.read(21);
    const body = input.take(kind === Kind.Run ? 1 : stated);
    const length =
      kind === Kind.Compressed ? measureCompressed(new ForwardBits(body), sequences, total) : stated;
    if (kind === Kind.Treeless || length > MAX_BLOCK_SIZE) throw invalidBlock();
    total += length;
    if (total > size) throw corrupt(`it inflates past its stated ${size} bytes`);
  }
  if (total < size) throw corrupt(`it inflates to ${total} of its stated ${size} bytes`);
  if (input.takeRest().length > 0) throw corrupt("its zstd frame is followed by other data");
}

/** A compressed block gives all of its literals, and the matches that its sequences put between them. */
function measureCompressed(block: ForwardBits, sequences: SequenceMeter, before: number): number {
  const kind = block.read(2);
  let literals: number;
  if (kind === Kind.Raw || kind === Kind.Run) {
    literals = block.read(block.read(1) ? [12, 20][block.read(1)] : 5);
    block.take(kind === Kind.Run ? 1 : literals);
  } else {
    const width = [10, 10, 14, 18][block.read(2)];
    literals = block.read(width);
    block.take(block.read(width));
  }
  return literals + sequences.measure(block, literals, before);
}
