import { type ForwardBits, invalidBlock } from "./zstd-bits.ts";

/** An FSE table (RFC 8878, section 4.1). A state stands for a code, and leads to its base plus `width` bits. */
export interface Table {
  readonly log: number;
  readonly codes: Uint8Array;
  readonly widths: Uint8Array;
  readonly bases: Uint16Array;
}

const highestBit = (value: number): number => 31 - Math.clz32(value);

/** Reads a table from its description: the share of the states that each code has. */
export function readTable(input: ForwardBits, maxLog: number, maxCode: number): Table {
  const log = input.read(4) + 5;
  if (log > maxLog) throw invalidBlock();
  const shares: number[] = [];
  for (let left = 1 << log; left > 0; ) {
    const share = readUpTo(input, left + 1) - 1;
    shares.push(share);
    left -= Math.abs(share);
    // A count of further zeros follows a zero, two bits at a time.
    for (let zeros = 3; share === 0 && zeros === 3 && shares.length <= maxCode; ) {
      zeros = input.read(2);
      for (let index = 0; index < zeros; index++) shares.push(0);
    }
    if (shares.length > maxCode + 1) throw invalidBlock();
  }
  input.take(0);
  return buildTable(log, shares);
}

/** Reads a number from 0 to `max`. The patterns that it cannot use let the smallest do with one bit less. */
function readUpTo(input: ForwardBits, max: number): number {
  const width = highestBit(max);
  const spare = (2 << width) - 1 - max;
  const low = input.read(width);
  return low < spare ? low : low + input.read(1) * ((1 << width) - spare);
}

/** Deals `2 ** log` states out to the codes. A share of -1 is one state, at the table's end. */
export function buildTable(log: number, shares: readonly number[]): Table {
  const size = 1 << log;
  const codes = new Uint8Array(size);
  let free = size;
  for (const [code, share] of shares.entries()) if (share < 0) codes[--free] = code;
  let state = 0;
  for (const [code, share] of shares.entries()) {
    for (let dealt = 0; dealt < share; dealt++) {
      codes[state] = code;
      do state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (state >= free);
    }
  }
  const ranks = shares.map(Math.abs);
  const widths = new Uint8Array(size);
  const bases = new Uint16Array(size);
  for (let index = 0; index < size; index++) {
    const rank = ranks[codes[index]]++;
    widths[index] = log - highestBit(rank);
    bases[index] = (rank << widths[index]) - size;
  }
  return { log, codes, widths, bases };
}
