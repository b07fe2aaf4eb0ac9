import { describe, expect, test } from "vitest";
import { pngOf } from "../../test/png.ts";
import { chunksOf, collect, fromHex } from "../../test/support.ts";
import { userTypes, vectors } from "../../test/vectors.ts";
import { compressed } from "../compress/index.ts";
import { decode, encode, readValues, Status } from "../index.ts";
import { parseLayout } from "../layout/index.ts";
import * as qt from "../types/index.ts";
import { Reader } from "../wire/reader.ts";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const numbers = (count) => times(count, (index) => index);
const int = (value) => ({ type: "int", value });
const Numbers = qt.QList(qt.qint32);

/** The values of `bytes` in chunks, and the work: the bytes taken, and the words that were looked ahead at. */
async function measure(codec, bytes, options) {
  const { take } = Reader.prototype;
  const { getUint32 } = DataView.prototype;
  let work = 0;
  Reader.prototype.take = function (size) {
    const at = take.call(this, size);
    work += size;
    return at;
  };
  DataView.prototype.getUint32 = function (...place) {
    work += 4;
    return getUint32.apply(this, place);
  };
  try {
    return { values: await collect(readValues(codec, chunksOf(bytes, 1460), options)), work };
  } finally {
    Reader.prototype.take = take;
    DataView.prototype.getUint32 = getUint32;
  }
}

/** A PNG file with `count` more chunks, all empty. */
function pngOfChunks(count) {
  const file = pngOf([1, 2, 3]);
  const empty = fromHex("00000000 49444154 35af061e");
  return new Uint8Array(
    Buffer.concat([file.subarray(0, -12), ...times(count, () => empty), file.slice(-12)]),
  );
}

const tree = (size) => ({ children: size < 4 ? [] : times(4, () => tree(size / 4)) });
const Castle = parseLayout(`
  struct Room { qint32 id; if (id % 2) { QString name; } };
  qint32 count;
  Room rooms[count];
  if (count > 0) { setByteOrder(LittleEndian); QVariant extra; }`);
const castle = (count) => ({
  count,
  rooms: times(count, (id) => (id % 2 ? { id, name: "hall" } : { id })),
  extra: { type: "QList<Room>", value: times(count, () => ({ id: 0 })) },
});
const Inline = {
  name: "Inline",
  read: (input) => ({ bytes: input.readBytes(), items: input.read(qt.QList(qt.qint32)) }),
  write(output, { bytes, items }) {
    output.writeBytes(bytes);
    output.write(Numbers, items);
  },
};
const Blocks = qt.struct({ plain: qt.nested(Numbers), packed: compressed(Numbers), rest: Numbers });
const rects = (count) => times(count, (y) => ({ x: 0, y, width: 1, height: 1 }));
const printable = { printable: true };

describe("the work on one large value grows in step with its size", () => {
  test.each([
    ["lists in lists", qt.QList(Numbers), (n) => times(3, () => numbers(n))],
    ["a map", qt.QMap(qt.QString, Numbers), (n) => new Map(times(n, (key) => [`k${key}`, [key]]))],
    ["variants", qt.QVariant, (n) => ({ type: "QVariantList", value: times(n, int) })],
    ["a tree", qt.recursive((self) => qt.struct({ children: qt.QList(self) })), (n) => tree(n * 2)],
    ["a string and more", qt.QPair(qt.QString, Numbers), (n) => ["é".repeat(n * 2), numbers(n)]],
    ["a typed list", qt.typedList(Float32Array), (n) => new Float32Array(n)],
    ["a JSON array and more", qt.QPair(qt.QJsonArray, Numbers), (n) => [numbers(n), numbers(n)]],
    ["blocks", Blocks, (n) => ({ plain: numbers(n), packed: numbers(n), rest: numbers(n) })],
    ["items until the end", qt.array(qt.qint32), numbers],
    ["bytes until the end", qt.raw(), (n) => new Uint8Array(n * 4)],
    ["a layout", Castle, castle],
    ["a layout, with more user types", Castle, castle, { userTypes: { Other: qt.bool } }],
    ["an image of many chunks", qt.QImage, pngOfChunks],
    ["a region", qt.QRegion, rects],
    ["a region of unions", qt.QRegion, rects, { version: 1 }],
    ["a codec that makes its parts as it reads", Inline, (n) => ({ bytes: null, items: numbers(n) })],
    ["a codec that reads bytes first", Inline, (n) => ({ bytes: new Uint8Array(n * 4), items: numbers(n) })],
    ["printed bytes", qt.QByteArray, (n) => new Uint8Array(n * 4), printable],
    ["printed bytes until the end", qt.raw(), (n) => new Uint8Array(n * 4), printable],
    ["a printed string", qt.QString, (n) => "a".repeat(n * 2), printable],
    ["a printed image", qt.QImage, pngOfChunks, printable],
  ])("%s", async (_, codec, make, options = {}) => {
    const value = make(10_000);
    const bytes = encode(codec, value, options);
    const { values, work } = await measure(codec, bytes, options);
    expect(values).toEqual([value]);
    expect(work / bytes.length).toBeLessThan(6);
  });
});

test("every vector is given at its last byte, when the bytes come one at a time", async () => {
  for (const { codec, cases, cpp } of vectors) {
    for (const { hex, options, first } of cases) {
      if (!first || hex === "" || options.byteOrder !== "big" || options.precision !== "double") continue;
      const bytes = fromHex(hex);
      function* source() {
        yield* chunksOf(bytes, 1);
        throw new Error(`${cpp} was waited for`);
      }
      const { value } = await readValues(codec, source(), options).next();
      expect(value, cpp).toEqual(decode(codec, bytes, options));
    }
  }
});

test.each([false, true])(
  "altered data gives the same values and error in any chunks; printable: %s",
  async (printable) => {
    const variants = vectors
      .filter(({ qt, type }) => qt === 6 && type === "QVariant")
      .map(({ cases }) => cases.find(({ options }) => options.version === 20))
      .map(({ hex, options }) => decode(qt.QVariant, fromHex(hex), options));
    const options = { userTypes, printable, limits: { maxBytes: 5000 } };
    const outcome = async (chunks) => {
      const seen = [];
      try {
        for await (const value of readValues(qt.QVariantList, chunks, options)) seen.push(value);
      } catch ({ message }) {
        seen.push(message);
      }
      return seen;
    };
    let seed = 20_240_701;
    const below = (limit) => {
      seed = (seed * 48_271) % 0x7fffffff;
      return seed % limit;
    };
    const list = () => times(4, () => variants[below(variants.length)]);
    for (let round = 0; round < 300; round++) {
      const lists = [list(), [{ type: "QVariantList", value: list() }, ...list()]];
      const bytes = encode(qt.array(qt.QVariantList), lists, options);
      bytes[below(bytes.length)] ^= below(256);
      expect(await outcome(chunksOf(bytes, 1 + below(60)))).toEqual(await outcome([bytes]));
    }
  },
);

describe.each([1, 7, 1e6])("in chunks of %i bytes", (size) => {
  const read = (codec, bytes, options) => collect(readValues(codec, chunksOf(bytes, size), options));

  test("the limits of a value are exact", async () => {
    const item = qt.struct({ nulls: qt.QList(qt.nullptr_t), block: compressed(qt.raw()), more: Numbers });
    const value = times(3, () => ({ nulls: [null, null], block: new Uint8Array(100), more: numbers(40) }));
    const codec = qt.QList(item);
    const bytes = encode(qt.array(codec), [value, value]);
    const limits = { maxEmptyItems: 6, maxInflatedBytes: 300 };
    expect(await read(codec, bytes, { limits })).toEqual([value, value]);
    for (const [name, most] of Object.entries(limits)) {
      const refused = read(codec, bytes, { limits: { [name]: most - 1 } });
      await expect(refused).rejects.toMatchObject({ status: Status.SizeLimitExceeded });
    }
  });

  test("chunks do not count as items", async () => {
    const bytes = new Uint8Array(100);
    expect(await read(qt.raw(), bytes, { limits: { maxItems: 3 } })).toEqual([bytes]);
  });

  test("a part that takes no bytes is not taken for the next one", async () => {
    const part = qt.array(qt.qint32, (fields) => (fields.none ? 40 : 0));
    const codec = qt.struct({ none: part, some: part, last: qt.qint32 });
    const bytes = encode(qt.array(qt.qint32), numbers(41));
    expect(await read(codec, bytes)).toEqual([{ none: [], some: numbers(40), last: 40 }]);
  });

  test("a codec may change what it has read", async () => {
    const codec = {
      name: "Tail",
      read(input) {
        const items = input.read(Numbers);
        return [items.shift(), items.length, input.readInt32()];
      },
    };
    expect(await read(codec, encode(qt.QPair(Numbers, qt.qint32), [numbers(40), 7]))).toEqual([[0, 39, 7]]);
  });

  test("a codec may set the version", async () => {
    const header = {
      name: "Header",
      read(input) {
        const before = input.version;
        input.version = input.read(Numbers).length;
        return before;
      },
    };
    const bytes = encode(qt.QPair(Numbers, qt.float), [numbers(11), 1.5], { version: 11 });
    expect(await read(qt.QPair(header, qt.float), bytes)).toEqual([[20, 1.5]]);
  });
});
