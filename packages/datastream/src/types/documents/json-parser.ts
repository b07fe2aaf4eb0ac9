import { costOfPlain } from "../../codec/memory-cost.ts";
import { describeValue } from "../../wire/path.ts";
import type { Reader } from "../../wire/reader.ts";
import type { QJsonObject } from "./json.ts";
import { type JsonValue, spellNumber } from "./json-value.ts";

const literal = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Parses JSON text. `JSON.parse` would reorder keys, drop repeated ones, and round 64-bit integers. */
export class JsonParser {
  readonly #input: Reader;
  readonly #text: string;
  /** Where the text lies in the stream, for errors. */
  readonly #offset: number;
  #at = 0;

  constructor(input: Reader, text: string, offset: number) {
    this.#input = input;
    this.#text = text;
    this.#offset = offset;
  }

  parse(): JsonValue {
    const value = this.#value();
    if (this.#peek() !== undefined) this.#fail("goes on after its end");
    return value;
  }

  #value(): JsonValue {
    if (this.#accept("["))
      return this.#items<JsonValue[]>([], "]", (items) => items.push(this.#counted(this.#value())));
    if (this.#accept("{"))
      return this.#items<QJsonObject>(new Map(), "}", (members) => this.#member(members));
    return this.#peek() === '"' ? this.#string() : this.#literal();
  }

  #items<Into>(into: Into, close: string, add: (into: Into) => number): Into {
    const input = this.#input;
    input.enter();
    if (!this.#accept(close)) {
      do {
        const count = add(into);
        if (count > input.limits.maxItems) input.failLimit("maxItems", `a count of ${count}`, this.#offset);
      } while (this.#accept(","));
      if (!this.#accept(close)) this.#fail(`lacks a , or ${close}`);
    }
    input.depth--;
    return into;
  }

  #member(members: QJsonObject): number {
    if (this.#peek() !== '"') this.#fail("lacks a key");
    const key = this.#string();
    if (members.has(key)) this.#fail(`repeats the key ${describeValue(key)}`);
    if (!this.#accept(":")) this.#fail("lacks a colon");
    return members.set(this.#counted(key), this.#counted(this.#value())).size;
  }

  #counted<Value>(value: Value): Value {
    this.#input.spendMemory(costOfPlain(value));
    return value;
  }

  #string(): string {
    const text = this.#text;
    let end = this.#at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    try {
      const string: string = JSON.parse(text.slice(this.#at, end + 1));
      this.#at = end + 1;
      return string;
    } catch {
      this.#fail("has a malformed string");
    }
  }

  #literal(): JsonValue {
    literal.lastIndex = this.#at;
    const text = literal.exec(this.#text)?.[0] ?? this.#fail("lacks a value");
    const value: number | boolean | null = JSON.parse(text);
    if (value === Infinity || value === -Infinity) this.#fail("has a number that is too large");
    this.#at += text.length;
    if (typeof value !== "number") return value;
    const isLong = !Number.isSafeInteger(value) && /^-?\d{16,19}$/.test(text);
    if (isLong && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return BigInt(text);
    return spellNumber(value) === text ? value : { kind: "number", value, text };
  }

  /** The next character that is not white space. */
  #peek(): string | undefined {
    while (" \t\r\n".includes(this.#text[this.#at] ?? "end")) this.#at++;
    return this.#text[this.#at];
  }

  #accept(character: string): boolean {
    const found = this.#peek() === character;
    if (found) this.#at++;
    return found;
  }

  #fail(problem: string): never {
    this.#input.fail(`the JSON text ${problem} at character ${this.#at}`, undefined, this.#offset);
  }
}
