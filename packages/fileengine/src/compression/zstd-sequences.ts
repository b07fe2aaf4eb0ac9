import { BackwardBits, type ForwardBits, invalidBlock } from "./zstd-bits.ts";
import { buildTable, readTable, type Table } from "./zstd-tables.ts";

/** One of the three numbers that make a sequence. The figures are those of RFC 8878, section 3.1.1.3.2. */
interface Alphabet {
  readonly maxCode: number;
  readonly maxLog: number;
  /** The predefined table's accuracy, and the share of its states that each code has. */
  readonly log: number;
  readonly shares: readonly number[];
}

const times = (count: number, value: number): number[] => new Array(count).fill(value);

/** Literal lengths, offsets and match lengths, in the order of their tables. */
const alphabets: readonly Alphabet[] = [
  {
    maxCode: 35,
    maxLog: 9,
    log: 6,
    shares: [4, 3, ...times(11, 2), 1, 1, 1, ...times(9, 2), 3, 2, ...times(5, 1), ...times(4, -1)],
  },
  { maxCode: 31, maxLog: 8, log: 5, shares: [...times(6, 1), 2, 2, 2, ...times(15, 1), ...times(5, -1)] },
  { maxCode: 52, maxLog: 9, log: 6, shares: [1, 4, 3, ...times(6, 2), ...times(37, 1), ...times(7, -1)] },
];

/** How many bits follow each code of a length. Each code starts where the range of the one before it ends. */
const literalBits = [...times(16, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const matchBits = [...times(32, 0), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const basesOf = (bits: number[], least: number): number[] =>
  bits.map((_, code) => bits.slice(0, code).reduce((sum, width) => sum + (1 << width), least));
const literalBases = basesOf(literalBits, 0);
const matchBases = basesOf(matchBits, 3);

/** fzstd misreads longer offsets. They start at 64 MiB, and rcc's window is at most 8 MiB. */
const MAX_OFFSET_BITS = 25;

const Mode = { Predefined: 0, Run: 1, Described: 2 } as const;

/** Adds up the matches of one frame's blocks, which may reuse the tables of those before them. */
export class SequenceMeter {
  readonly #tables: Table[] = [];
  /** The last three offsets, the latest first. */
  readonly #recent = [1, 4, 8];

  /** Gives the length of the matches of a block that has `literals` bytes, and follows `before` bytes of output. */
  measure(block: ForwardBits, literals: number, before: number): number {
    const lead = block.read(8);
    const count =
      lead < 128 ? lead : lead < 255 ? (lead - 128) * 256 + block.read(8) : block.read(16) + 0x7f00;
    if (count === 0) return 0;
    const [literal, offset, match] = this.#readTables(block);
    const bits = new BackwardBits(block.takeRest());
    let literalState = bits.read(literal.log);
    let offsetState = bits.read(offset.log);
    let matchState = bits.read(match.log);
    let matched = 0;
    let used = 0;
    for (let left = count; left > 0; left--) {
      const offsetCode = offset.codes[offsetState];
      const matchCode = match.codes[matchState];
      const literalCode = literal.codes[literalState];
      if (offsetCode > MAX_OFFSET_BITS) throw invalidBlock();
      const distance = this.#resolve((1 << offsetCode) + bits.read(offsetCode), literalCode > 0);
      const length = matchBases[matchCode] + bits.read(matchBits[matchCode]);
      used += literalBases[literalCode] + bits.read(literalBits[literalCode]);
      if (distance === 0 || distance > before + used + matched) throw invalidBlock();
      matched += length;
      if (left === 1) break;
      literalState = literal.bases[literalState] + bits.read(literal.widths[literalState]);
      matchState = match.bases[matchState] + bits.read(match.widths[matchState]);
      offsetState = offset.bases[offsetState] + bits.read(offset.widths[offsetState]);
    }
    if (used > literals || bits.left !== 0) throw invalidBlock();
    return matched;
  }

  /** Values from 4 up are new offsets. The others pick a recent one, counting from the second if no literals lead. */
  #resolve(value: number, hasLiterals: boolean): number {
    const recent = this.#recent;
    const pick = value - Number(hasLiterals);
    const distance = value > 3 ? value - 3 : pick === 3 ? recent[0] - 1 : recent[pick];
    if (pick > 1) recent[2] = recent[1];
    if (pick > 0) recent[1] = recent[0];
    recent[0] = distance;
    return distance;
  }

  #readTables(block: ForwardBits): Table[] {
    const modes = block.read(8);
    return alphabets.map(({ maxCode, maxLog, log, shares }, index) => {
      const mode = (modes >> (6 - index * 2)) & 3;
      if (mode === Mode.Predefined) this.#tables[index] = buildTable(log, shares);
      if (mode === Mode.Run) this.#tables[index] = buildTable(0, [...times(block.read(8), 0), 1]);
      if (mode === Mode.Described) this.#tables[index] = readTable(block, maxLog, maxCode);
      const table = this.#tables[index];
      if (!table || table.codes[0] > maxCode) throw invalidBlock();
      return table;
    });
  }
}
