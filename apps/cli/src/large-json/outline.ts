import type { Source } from "../source.ts";

/** A string, array or object whose text is too long to parse at once. It takes the bytes from `start` to `end`. */
export interface Large {
  readonly bracket: '"' | "[" | "{";
  readonly start: number;
  end: number;
  /** The members of an array or an object, a few at a time. */
  readonly runs: Run[];
}

/** Members that follow one another, with the commas between them. A large one has a run to itself. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly large: Large | undefined;
}

/** An array or an object that has not been closed yet. The whole text counts as an array of one member. */
interface Level {
  bracket: number;
  start: number;
  /** Where the run and the member that are in progress start. */
  runStart: number;
  memberStart: number;
  /** The members of that run that have been passed. */
  count: number;
  runs: Run[] | undefined;
  large: Large | undefined;
}

/** No value that qio can convert is nested so deeply, so the outline ends there. */
const MOST_LEVELS = 100_000;
const CHUNK = 1 << 18;

const [QUOTE, COMMA, COLON, BACKSLASH, OPEN_ARRAY, OPEN_OBJECT] = Buffer.from('",:\\[{');
/** In ASCII, each closing bracket comes two after its opening one. */
const TO_CLOSING = 2;

const isMark = new Uint8Array(256);
for (const mark of Buffer.from('",:[]{}')) isMark[mark] = 1;

/** How each byte changes the depth. A quote has a value of its own. */
const steps = new Int8Array(256);
for (const opening of [OPEN_ARRAY, OPEN_OBJECT]) [steps[opening], steps[opening + TO_CLOSING]] = [1, -1];
steps[QUOTE] = 2;

/** The index after the bracket that closes the array or object whose inside begins at `start`, or -1 past `limit`. */
function endOfContainer(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
  for (let at = start, depth = 1; at < limit; ) {
    // Most of the text is spaces, digits and commas, which lack the bit 0x40 that every bracket has. So this goes four
    // bytes at a time to the first that has that bit or is a quote.
    while (at + 4 < limit) {
      const word = view.getInt32(at, true);
      const quotes = word ^ 0x22222222;
      const hits = ((word << 1) | ((quotes - 0x01010101) & ~quotes)) & 0x80808080;
      if (hits === 0) at += 4;
      else {
        at += (31 - Math.clz32(hits & -hits)) >> 3;
        break;
      }
    }
    const step = steps[bytes[at++]];
    if (step === 2) {
      for (; at < limit && bytes[at] !== QUOTE; at++) {
        if (bytes[at] === BACKSLASH) at++;
        else if (bytes[at] < 0x20) return -1;
      }
      at++;
    } else if (step !== 0) {
      depth += step;
      if (depth === 0) return at;
    }
  }
  return -1;
}

/**
 * Finds where a JSON text can be cut into runs of about `size` bytes. It looks only at brackets, commas and quotes,
 * and leaves all checks to the parser of each run.
 */
export class Outliner {
  readonly #size: number;
  readonly #levels: Level[] = [];
  #depth = -1;
  #lastColon = -1;
  /** From this offset on, it is worth trying to pass over a small array or object at once. */
  #skipsFrom = 0;
  /** Where the string in progress starts, or -1 outside strings. */
  #stringStart = -1;
  /** Where the brackets or quotes stopped making sense, if they did. */
  brokenAt: number | undefined;

  constructor(size: number) {
    this.#size = size;
  }

  /**
   * Gives the top level, and after it each array or object that was still open where the text broke. The last run of
   * each reaches to the next of them, or to `brokenAt`.
   */
  outline(source: Source, start: number, onProgress: (offset: number) => void): Large[] {
    this.#open(OPEN_ARRAY, start - 1);
    for (let offset = start; offset < source.size && this.brokenAt === undefined; ) {
      const bytes = source.borrow(offset, CHUNK);
      // The file has been cut short since it was opened.
      if (bytes.length === 0) this.brokenAt = offset;
      offset += this.#scan(bytes, offset);
      onProgress(offset);
    }
    if (this.#depth > 0 || this.#stringStart >= 0) this.brokenAt ??= source.size;
    return this.#levels.slice(0, this.#depth + 1).map((level, depth) => {
      const end = depth < this.#depth ? this.#levels[depth + 1].start : (this.brokenAt ?? source.size);
      return this.#finish(level, end);
    });
  }

  /** Gives how many bytes it has passed, which is one more than it was given if the last starts an escape. */
  #scan(bytes: Uint8Array, origin: number): number {
    const { length } = bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    let at = 0;
    while (at < length) {
      if (this.#stringStart >= 0) {
        while (at < length && bytes[at] !== QUOTE && bytes[at] >= 0x20) at += bytes[at] === BACKSLASH ? 2 : 1;
        if (at >= length) break;
        if (bytes[at] !== QUOTE) return this.#break(origin + at);
        this.#endString(origin + ++at);
      }
      while (at < length && isMark[bytes[at]] === 0) at++;
      if (at === length) break;
      const mark = bytes[at];
      const offset = origin + at++;
      if (mark === QUOTE) this.#stringStart = offset;
      else if ((mark === OPEN_ARRAY || mark === OPEN_OBJECT) && offset >= this.#skipsFrom) {
        const limit = Math.min(length, at + this.#size);
        const end = endOfContainer(bytes, view, at, limit);
        // After a failure, the same bytes are not tried again for each level that opens in them.
        if (end < 0) this.#skipsFrom = origin + limit;
        at = end < 0 ? at - 1 : end;
      } else if (mark === COLON) this.#lastColon = offset;
      else if (mark === COMMA ? !this.#endMember(offset) : !this.#bracket(mark, offset))
        return this.#break(offset);
    }
    return at;
  }

  #break(offset: number): number {
    this.brokenAt = offset;
    return 0;
  }

  #endString(end: number): void {
    const start = this.#stringStart;
    this.#stringStart = -1;
    if (end - start <= this.#size + 2) return;
    const level = this.#levels[this.#depth];
    const isKey = level.bracket === OPEN_OBJECT && this.#lastColon < level.memberStart;
    if (!isKey) this.#add({ bracket: '"', start, end, runs: [] });
  }

  /** Gives whether a comma can stand here. */
  #endMember(comma: number): boolean {
    const level = this.#levels[this.#depth];
    if (this.#depth === 0) return false;
    level.count++;
    level.memberStart = comma + 1;
    if (level.large !== undefined || comma - level.runStart > this.#size) this.#cut(level, comma);
    return true;
  }

  /** Gives whether this bracket can stand here. */
  #bracket(mark: number, offset: number): boolean {
    if (mark === OPEN_ARRAY || mark === OPEN_OBJECT) {
      this.#open(mark, offset);
      return this.#depth < MOST_LEVELS;
    }
    const level = this.#levels[this.#depth];
    if (this.#depth === 0 || mark !== level.bracket + TO_CLOSING) return false;
    this.#depth--;
    if (level.runs !== undefined || level.large !== undefined) this.#add(this.#finish(level, offset));
    return true;
  }

  #open(bracket: number, start: number): void {
    // Levels are used again, since there is one for every small array and object too.
    this.#levels[++this.#depth] ??= {
      bracket,
      start,
      runStart: 0,
      memberStart: 0,
      count: 0,
      runs: [],
      large: undefined,
    };
    const level = this.#levels[this.#depth];
    level.bracket = bracket;
    level.start = start;
    level.runStart = level.memberStart = start + 1;
    level.count = 0;
    level.runs = level.large = undefined;
  }

  /** Notes that the member in progress is large, and ends the run before it. */
  #add(large: Large): void {
    const level = this.#levels[this.#depth];
    if (level.count > 0) this.#cut(level, level.memberStart - 1);
    // A second value in one member is a mistake, which the parser of the run will meet.
    level.large ??= large;
  }

  #cut(level: Level, end: number): void {
    level.runs ??= [];
    level.runs.push({ start: level.runStart, end, count: level.count, large: level.large });
    level.runStart = end + 1;
    level.count = 0;
    level.large = undefined;
  }

  #finish(level: Level, end: number): Large {
    level.count++;
    this.#cut(level, end);
    const bracket = level.bracket === OPEN_ARRAY ? "[" : "{";
    return { bracket, start: level.start, end: end + 1, runs: level.runs as Run[] };
  }
}
