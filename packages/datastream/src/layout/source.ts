import { asBytes } from "../wire/window.ts";
import { looksLikeHeader } from "./cpp-constructs.ts";
import { LayoutError } from "./layout-error.ts";
import type { LayoutWarning } from "./parse.ts";
import type { Token } from "./tokens.ts";

const MAX_CHAIN = 400;
const MAX_WARNINGS = 20;

/** The text of a layout or a type, which can say where in it a mistake is. */
export class Source {
  readonly text: string;
  readonly warnings: LayoutWarning[] = [];
  readonly #warned = new Set<number>();
  readonly #subject: string;
  #depth = 0;

  constructor(input: string | Uint8Array, subject: "layout" | "type") {
    const text = typeof input === "string" ? input : decodeText(asBytes(input, `parse a ${subject} from`));
    this.text = text.replace(/^\uFEFF/, "");
    this.#subject = subject;
  }

  /** Throws a `LayoutError` for the mistake at the index `at`. */
  fail(at: number, cause: string): never {
    const needsAdvice = looksLikeHeader(this.text) && !cause.includes("qio import");
    const reason = needsAdvice ? `${cause} (for a C++ header, try "qio import")` : cause;
    const { line, column } = this.placeOf(at);
    const message = `Cannot parse the ${this.#subject} at line ${line}, column ${column}: ${reason}`;
    throw new LayoutError(message, { line, column, reason });
  }

  /** Notes that the field's name at `use` means the field declared at `taken`, and not the one at `other`. */
  warnOfTwoFields(use: Token, taken: number, other: number): void {
    if (this.warnings.length === MAX_WARNINGS || this.#warned.has(use.at)) return;
    this.#warned.add(use.at);
    const [first, second] = [taken, other]
      .map((at) => this.placeOf(at))
      .map(({ line, column }) => `line ${line}, column ${column}`);
    const reason = `${quote(use.text)} means the field at ${first}, and not the one at ${second}; give them different names`;
    this.warnings.push({ ...this.placeOf(use.at), reason });
  }

  placeOf(at: number): { line: number; column: number } {
    const lines = this.text.slice(0, at).split(/\r\n?|\n/);
    return { line: lines.length, column: lines[lines.length - 1].length + 1 };
  }

  /** Runs `build` for something at the index `at` that another thing needs. Names let such chains grow long. */
  descend<Result>(at: number, build: () => Result): Result {
    if (++this.#depth > MAX_CHAIN)
      this.fail(at, `it is more than ${MAX_CHAIN} steps deep in what depends on it`);
    const result = build();
    this.#depth--;
    return result;
  }

  /** Fails because `name` is none of the `known` ones, and names the nearest. */
  failUnknown(at: number, kind: string, name: string, known: Iterable<string>): never {
    const best = nearest(name, known);
    const isClose = best !== undefined && best.distance <= Math.max(1, name.length / 3);
    const advice = isClose
      ? `; did you mean "${best.name}"?`
      : best && `; the nearest known name is "${best.name}"`;
    this.fail(at, `unknown ${kind} ${quote(name)}${advice ?? ""}`);
  }
}

/** A piece of the text as a message shows it. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** UTF-8, or UTF-16. A layout starts with a BOM or an ASCII character, so a zero byte there also tells. */
function decodeText(bytes: Uint8Array): string {
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  const isLittle = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  // Not every build of Node has a decoder for big-endian UTF-16.
  if (isBig) return new TextDecoder("utf-16le").decode(Uint8Array.from(bytes, (_, at) => bytes[at ^ 1]));
  return new TextDecoder(isLittle ? "utf-16le" : "utf-8").decode(bytes);
}

function nearest(name: string, known: Iterable<string>): { name: string; distance: number } | undefined {
  const simplify = (text: string): string => text.slice(0, 48).toLowerCase();
  let best: { name: string; distance: number } | undefined;
  for (const candidate of known) {
    const caseCost = candidate[0] === name[0] ? 0 : 0.1;
    const distance = editDistance(simplify(name), simplify(candidate)) + caseCost;
    if (best === undefined || distance < best.distance) best = { name: candidate, distance };
  }
  return best && { name: best.name, distance: Math.floor(best.distance) };
}

/** How many letters must be added, dropped, changed or swapped to get from `a` to `b`. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], twoBack[j - 2] + 1);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}
