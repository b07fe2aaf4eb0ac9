import { costOfPlain } from "../../codec/memory-cost.ts";
import { describeValue } from "../../wire/path.ts";
import type { Reader } from "../../wire/reader.ts";
import { fromUtf8 } from "../../wire/utf8.ts";
import { fromFloat16 } from "../scalars/float16.ts";
import type { QCborMap } from "./cbor.ts";
import { type CborValue, Major, Minor } from "./cbor-value.ts";

const INDEFINITE = 31;
const BREAK = 0xff;

/** Parses one CBOR item. Qt gives every length in advance, so the indefinite forms of strings are refused. */
export class CborParser {
  readonly #input: Reader;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  /** Where the item lies in the stream, for errors. */
  readonly #offset: number;
  #at = 0;

  constructor(input: Reader, bytes: Uint8Array, offset: number) {
    this.#input = input;
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#offset = offset;
  }

  parse(): CborValue {
    const value = this.#item();
    if (this.#at < this.#bytes.length) this.#fail("goes on after its end");
    return value;
  }

  #item(): CborValue {
    const first = this.#bytes[this.#take(1)];
    const minor = first & 31;
    switch (first >> 5) {
      case Major.Unsigned:
        return this.#argument(minor);
      case Major.Negative:
        return narrow(-1n - BigInt(this.#argument(minor)));
      case Major.Bytes:
        return this.#run(minor).slice();
      case Major.Text:
        return fromUtf8(this.#run(minor)) ?? this.#fail("has text that is not UTF-8");
      case Major.Array:
        return this.#repeat<CborValue[]>(minor, [], (items) => items.push(this.#inner()));
      case Major.Map:
        return this.#repeat<QCborMap>(minor, new Map(), (map) => this.#entry(map));
      case Major.Tag:
        return { kind: "tag", tag: this.#argument(minor), value: this.#inner() };
      default:
        return minor > Minor.Simple ? this.#float(minor) : this.#simple(Number(this.#argument(minor)));
    }
  }

  #inner(): CborValue {
    this.#input.enter();
    const value = this.#item();
    this.#input.depth--;
    this.#input.spendMemory(costOfPlain(value));
    return value;
  }

  #repeat<Into>(minor: number, into: Into, add: (into: Into) => void): Into {
    const count = minor === INDEFINITE ? undefined : Number(this.#argument(minor));
    if (count !== undefined && count > this.#bytes.length - this.#at) this.#fail("is cut off");
    if (count !== undefined && count > this.#input.limits.maxItems)
      this.#input.failLimit("maxItems", `a count of ${count}`, this.#offset);
    for (let done = 0; count === undefined ? this.#bytes[this.#at] !== BREAK : done < count; done++) {
      if (done >= this.#input.limits.maxItems)
        this.#input.failLimit("maxItems", `a count of ${done + 1}`, this.#offset);
      add(into);
    }
    if (count === undefined) this.#at++;
    return into;
  }

  #entry(map: QCborMap): void {
    const key = this.#inner();
    if (map.has(key)) this.#fail(`repeats the key ${describeValue(key)}`);
    map.set(key, this.#inner());
  }

  #simple(value: number): CborValue {
    if (value === Minor.False || value === Minor.True) return value === Minor.True;
    if (value === Minor.Null) return null;
    return value === Minor.Undefined ? { kind: "undefined" } : { kind: "simple", value };
  }

  #float(minor: number): CborValue {
    let value: number;
    if (minor === Minor.Double) value = this.#view.getFloat64(this.#take(8));
    else if (minor === Minor.Single) value = this.#view.getFloat32(this.#take(4));
    else value = fromFloat16(Number(this.#argument(minor)));
    return Number.isSafeInteger(value) ? { kind: "float", value } : value;
  }

  #run(minor: number): Uint8Array {
    return this.#bytes.subarray(this.#take(Number(this.#argument(minor))), this.#at);
  }

  #argument(minor: number): number | bigint {
    if (minor < 24) return minor;
    if (minor === 24) return this.#view.getUint8(this.#take(1));
    if (minor === 25) return this.#view.getUint16(this.#take(2));
    if (minor === 26) return this.#view.getUint32(this.#take(4));
    return minor === 27
      ? narrow(this.#view.getBigUint64(this.#take(8)))
      : this.#fail("has an item that Qt does not write");
  }

  #take(size: number): number {
    if (size > this.#bytes.length - this.#at) this.#fail("is cut off");
    this.#at += size;
    return this.#at - size;
  }

  #fail(problem: string): never {
    this.#input.fail(`the CBOR data ${problem} at its byte ${this.#at}`, undefined, this.#offset);
  }
}

function narrow(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}
