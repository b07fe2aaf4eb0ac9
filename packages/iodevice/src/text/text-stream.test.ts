import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { ChunkedDevice } from "../../test/chunked-device.ts";
import { BufferDevice, IODevice, IOError, OpenMode, TextStream } from "../index.ts";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const over = (data, options, step) => new TextStream(new ChunkedDevice(Buffer.from(data), step), options);

function buffer(data = "", mode = OpenMode.ReadWrite) {
  const device = new BufferDevice(Buffer.from(data));
  device.open(mode);
  return device;
}

function utf32le(text) {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
}

const unicode = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": utf32le,
  "UTF-32BE": (text) => utf32le(text).swap32(),
};

function linesOf(text) {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.replace(/\r$/, ""));
}

/** What `read` gives, and then the message that it fails with, as `data` arrives `step` bytes at a time. */
function arriving(data, options, step, read) {
  const device = new ChunkedDevice(new Uint8Array(0));
  const stream = new TextStream(device, options);
  const parts = [];
  try {
    for (let index = 0; index < data.length + step; index += step) {
      device.feed(data.subarray(index, index + step));
      device.live = index < data.length;
      for (let part = read(stream); part !== null; part = read(stream)) parts.push(part);
    }
    return { parts };
  } catch (error) {
    return { parts, error: error.message };
  }
}

describe("lines", () => {
  test.each([
    ["", []],
    ["\n", [""]],
    ["a\nb\r\n\r\nc", ["a", "b", "", "c"]],
    ["a\rb\r\r\n", ["a\rb\r"]],
    ["last\r", ["last"]],
    ["a\u2028b\0c\x85\n", ["a\u2028b\0c\x85"]],
    ["\ufeff", []],
    ["\ufeff\ufeffa\n\ufeffb", ["\ufeffa", "\ufeffb"]],
    ["\ufffd\n", ["\ufffd"]],
  ])("of %j", (text, lines) => {
    for (const step of [1, 2, 3, 100]) {
      const stream = over(text, {}, step);
      expect(stream.atEnd).toBe(lines.length === 0);
      expect([...stream.lines()]).toEqual(lines);
      expect([stream.atEnd, stream.readLine(), stream.readAll()]).toEqual([true, null, ""]);
    }
  });

  test("span many batches, and some are longer than one", () => {
    const lines = Array.from({ length: 9000 }, (_, n) => "é€x😀".repeat(n % 3000 ? n % 7 : 20_000) + n);
    for (const encode of Object.values(unicode)) {
      const stream = new TextStream(buffer(encode(`\ufeff${lines.join("\r\n")}`)));
      expect([...stream.lines()].join("|") === lines.join("|")).toBe(true);
    }
  });

  test("are given without a further read, which would block a pipe", () => {
    const device = new ChunkedDevice(Buffer.from("\n"));
    const reads = vi.spyOn(device, "readData");
    expect(new TextStream(device).readLine()).toBe("");
    expect(reads).toHaveBeenCalledTimes(1);
  });

  test("may be as long as maxLineLength, and no longer", () => {
    for (const step of [1, 100]) {
      const stream = over("abcd\r\nab\nabcde\nrest", { maxLineLength: 4 }, step);
      expect([stream.readLine(), stream.readLine()]).toEqual(["abcd", "ab"]);
      expect(() => stream.readLine()).toThrow(/line at offset 9 is longer than 4 bytes; raise maxLineLength/);
      expect(stream.readAll()).toBe("abcde\nrest");
    }
  });

  test("that never end stop at the default limit", () => {
    class Endless extends IODevice {
      readData = (target) => target.fill(0x61).length;
    }
    const device = new Endless();
    device.open(OpenMode.ReadOnly);
    expect(() => new TextStream(device).readLine()).toThrow(/longer than 67108864 bytes/);
  });

  test("are awaited on a device that expects more, until a signal aborts", async () => {
    const device = Object.assign(new ChunkedDevice(Buffer.from("one\ntw")), { live: true });
    const stop = new AbortController();
    const lines = new TextStream(device).lines({ signal: stop.signal })[Symbol.asyncIterator]();
    expect((await lines.next()).value).toBe("one");
    const second = lines.next();
    device.feed(Buffer.from("o\n"));
    expect((await second).value).toBe("two");
    stop.abort(new Error("enough"));
    await expect(lines.next()).rejects.toThrow("enough");
  });
});

describe("chunk size", () => {
  const readers = [(stream) => stream.readAll() || null, (stream) => stream.read(3) || null];
  const step = fc.integer({ min: 1, max: 7 });

  test.each(Object.keys(unicode))("does not change %s", (name) => {
    const unit = fc.constantFrom(..."a \n\n\ré€😀\u0a0a\u0d00\ufeff\ufffd");
    const property = fc.property(fc.string({ unit, maxLength: 30 }), step, (text, step) => {
      const data = unicode[name](`\ufeff${text}`);
      expect([...over(data, {}, step).lines()]).toEqual(linesOf(text));
      expect(arriving(data, {}, step, (stream) => stream.readLine())).toEqual({ parts: linesOf(text) });
      for (const read of readers) expect(arriving(data, {}, step, read).parts.join("")).toBe(text);
    });
    fc.assert(property, { seed: 1 });
  });

  const encodings = [
    "utf-8",
    "utf-16le",
    "utf-32be",
    "shift_jis",
    "euc-jp",
    "euc-kr",
    "big5",
    "gbk",
    "ascii",
  ];
  test.each(encodings)("does not change what nonsense gives in %s", (encoding) => {
    const byte = fc.constantFrom(...hex("00 00 0a 0a 0d 31 41 80 81 8e 8f a4 bf c3 d8 dc e0 ed f0 f4 ff"));
    const property = fc.property(fc.array(byte, { maxLength: 24, size: "max" }), step, (bytes, step) => {
      const data = Uint8Array.from(bytes);
      const lenient = { encoding, replaceInvalid: true };
      const text = over(data, lenient).readAll();
      if (encoding === "utf-8") expect(text).toBe(new TextDecoder().decode(data));
      expect(arriving(data, lenient, step, (stream) => stream.readLine()).parts).toEqual(linesOf(text));
      for (const read of readers) expect(arriving(data, lenient, step, read).parts.join("")).toBe(text);

      const strict = arriving(data, { encoding }, step, (stream) => stream.readLine());
      expect(strict).toEqual(arriving(data, { encoding }, 100, (stream) => stream.readLine()));
      expect("error" in strict).toBe(text.includes("\ufffd"));
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

test("long runs of UTF-8, valid or not, are decoded as short ones are", () => {
  const bytes = fc.constantFrom(...hex("0a 41 80 9f a0 bb bf c3 e0 ed ef f0 f4 ff"));
  const [noise] = fc.sample(fc.array(bytes, { minLength: 20_000, maxLength: 20_000 }), {
    seed: 3,
    numRuns: 1,
  });
  const data = Buffer.concat([Buffer.from("a\n"), Buffer.from("\ufeff\n".repeat(3000)), Buffer.from(noise)]);
  expect([...over(data, { replaceInvalid: true }, 2000).lines()]).toEqual(
    linesOf(new TextDecoder().decode(data)),
  );
});

describe("read", () => {
  test("counts UTF-16 code units, and completes a pair", () => {
    for (const encode of Object.values(unicode)) {
      const stream = over(encode("\ufeffaé😀😀b\r\nc"), {}, 1);
      expect([0, 2, 1, 3, 9, 1].map((max) => stream.read(max))).toEqual(["", "aé", "😀", "😀b", "\r\nc", ""]);
    }
  });

  test("drops carriage returns in text mode, and only whole ones", () => {
    const device = buffer(
      unicode["UTF-16LE"]("\ufeffa\r\n\u010d\rb\r\nc\r\n"),
      OpenMode.ReadOnly | OpenMode.Text,
    );
    const stream = new TextStream(device);
    expect([stream.read(2), stream.readLine(), stream.readAll()]).toEqual(["a\n", "\u010db", "c\n"]);
  });
});

describe("encodings", () => {
  test.each([
    ["windows-1252", "80 93 e9 94 9f", "€“é”Ÿ"],
    ["CP1252", "80", "€"],
    ["latin1", "80 e9", "\x80é"],
    ["ISO-8859-15", "a4", "€"],
    ["windows-1251", "c4 e0", "Да"],
    ["Shift_JIS", "93 fa 96 7b 5c b1", "日本\\ｱ"],
    ["gb18030", "d6 d0 94 39 fc 36", "中😀"],
    ["utf-16", "41 00", "A"],
    ["utf-16le", "ff fe 00 00", "\0"],
    ["windows-1252", "ef bb bf c3 a9", "é"],
  ])("%s reads %s", (encoding, digits, text) => {
    expect(over(hex(digits), { encoding }, 1).readAll()).toBe(text);
  });

  test.each(Object.keys(unicode))("a mark selects %s", (name) => {
    const stream = over(unicode[name]("\ufeffé"));
    expect([stream.readAll(), stream.encoding]).toEqual(["é", name]);
  });

  test("an invalid byte is reported after the lines before it, and nothing is lost", () => {
    const device = buffer(Buffer.from("one\ntwo\ncafé\nlast", "latin1"));
    const stream = new TextStream(device);
    expect(() => stream.readAll()).toThrow(IOError);
    expect([stream.readLine(), stream.readLine()]).toEqual(["one", "two"]);
    expect(() => stream.readLine()).toThrow(
      `Cannot read text from the device: 0xE9 at offset 11 is not valid UTF-8; name the text's encoding, as in { encoding: "windows-1252" }, or set replaceInvalid`,
    );
    expect(new TextStream(device, { encoding: "windows-1252" }).readAll()).toBe("café\nlast");
  });

  test.each([
    ["61 e2 82", "0xE2 0x82 at offset 1 is incomplete UTF-8"],
    [`${"c3a9".repeat(5000)} ed a0 80`, "0xED at offset 10000 is not valid UTF-8"],
    ["ff fe 00 d8 41 00", "0x00 0xD8 at offset 2 is not valid UTF-16LE"],
    ["fe ff 00 41 00", "0x00 at offset 4 is incomplete UTF-16BE"],
    ["00 00 fe ff 00 11 00 00", "0x00 0x11 0x00 0x00 at offset 4 is not valid UTF-32BE"],
  ])("fault %# is located", (digits, message) => {
    expect(() => over(hex(digits)).readAll()).toThrow(message);
    expect(() => over(hex(digits)).readLine()).toThrow(message);
    expect(() => over(hex(digits)).read(9999)).toThrow(message);
  });

  test("bad arguments are refused", () => {
    expect(() => over("", { encoding: "klingon" })).toThrow(/"klingon": it is unknown/);
    expect(() => over("", { encoding: "iso-2022-jp" })).toThrow(/shift states/);
    expect(() => over("", { maxLineLength: 0 })).toThrow(RangeError);
    expect(() => over("").read(-1)).toThrow(/-1 is not a whole number/);
    expect(() => new TextStream(new Uint8Array(1))).toThrow(/needs a device/);
    expect(() => new TextStream(new BufferDevice()).readLine()).toThrow(/not open/);
    expect(() => new TextStream(buffer()).write(5)).toThrow(/must be a string/);
    expect(() => new TextStream(buffer("", OpenMode.ReadOnly)).write("a")).toThrow(/reading only/);
  });
});

describe("the device", () => {
  test("is always just after the text that was read", () => {
    const device = buffer("\ufeffé€\r\nbody\nend\n");
    const stream = new TextStream(device);
    expect([stream.readLine(), device.pos, device.getChar(), stream.readLine()]).toEqual([
      "é€",
      10,
      98,
      "ody",
    ]);
    stream.write("END");
    device.seek(0);
    expect([...stream.lines()]).toEqual(["é€", "body", "END"]);
  });

  test("can be changed under lines that are already decoded", () => {
    const device = buffer("a\nb\nc\nd\n");
    const stream = new TextStream(device);
    stream.readLine();
    device.write("B");
    device.seek(0);
    device.read(2);
    expect(stream.readLine()).toBe("B");
    device.ungetChar(device.getChar() - 32);
    expect(stream.readLine()).toBe("C");
    device.close();
    expect(() => stream.readLine()).toThrow(/not open/);
  });
});

describe("write", () => {
  afterEach(() => vi.unstubAllGlobals());

  function written(options, texts, device = buffer()) {
    const stream = new TextStream(device, options);
    for (const text of texts) stream.write(text);
    device.close();
    return Buffer.from(device.data);
  }

  test.each(Object.keys(unicode))("%s, with one mark or none", (encoding) => {
    const texts = ["a\n", "", "bé😀", "c".repeat(300)];
    expect(written({ encoding }, texts)).toEqual(unicode[encoding](texts.join("")));
    expect(written({ encoding, writeBom: true }, texts)).toEqual(
      unicode[encoding](`\ufeff${texts.join("")}`),
    );
  });

  test("puts no mark in the middle of a file, or in a code page", () => {
    expect(written({ writeBom: true }, ["b"], buffer("a", OpenMode.Append))).toEqual(hex("61 62"));
    expect(written({ encoding: "latin1", writeBom: true }, ["é\x80"])).toEqual(hex("e9 80"));
    expect(written({ encoding: "windows-1252", writeBom: true }, ["€é"])).toEqual(hex("80 e9"));
  });

  test("refuses what the encoding lacks, and tells the device", () => {
    const device = buffer();
    expect(() => written({ encoding: "latin1" }, ["5 €"], device)).toThrow(
      "U+20AC at index 2 is not in Latin-1",
    );
    expect([device.size, device.error]).toEqual([0, "WriteError"]);
    expect(() => written({}, ["a\ud83d"])).toThrow("U+D83D at index 1 is half of a surrogate pair");
    expect(() => written({ encoding: "koi8-r" }, ["a"])).toThrow("koi8-r can only be read");
  });

  test("replaces it on request", () => {
    expect(written({ encoding: "latin1", replaceInvalid: true }, ["€😀é"])).toEqual(hex("3f 3f e9"));
    expect(written({ replaceInvalid: true }, ["\ud83d"])).toEqual(hex("ef bf bd"));
  });

  test("translates newlines, not bytes, in text mode on Windows", () => {
    const device = buffer("", OpenMode.WriteOnly | OpenMode.Text);
    vi.stubGlobal("process", { ...process, platform: "win32" });
    expect(written({ encoding: "utf-16le" }, ["\u010a\n"], device)).toEqual(hex("0a 01 0d 00 0a 00"));
  });
});
