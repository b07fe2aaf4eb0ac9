import { byteAt, type Encoding, platformDecoder } from "./encoding.ts";

/** Bytes 0x80 to 0x9F of windows-1252. Node 20's `TextDecoder` wrongly gives Latin-1's controls for them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A code page of `size` characters that is Latin-1 but for `patch`, which starts at 0x80. */
function singleByte(name: string, size: number, patch = ""): Encoding {
  const units = Uint16Array.from({ length: 256 }, (_, byte) =>
    byte < size ? patch.charCodeAt(byte - 0x80) || byte : 0xfffd,
  );
  const escapes = Array.from(units.subarray(0, size), (unit) => `\\u{${unit.toString(16)}}`);
  return {
    name,
    unit: 1,
    unitAt: byteAt,
    measure: () => 1,
    decode(bytes) {
      const run = new Array<number>(Math.min(bytes.length, 4096)).fill(0);
      let text = "";
      for (let start = 0; start < bytes.length; start += run.length) {
        run.length = Math.min(run.length, bytes.length - start);
        for (let index = 0; index < run.length; index++) run[index] = units[bytes[start + index]];
        text += String.fromCharCode.apply(null, run);
      }
      return text;
    },
    isValid: (bytes) => bytes.every((byte) => byte < size),
    encoder: {
      unwritable: new RegExp(`[^${escapes.join("")}]`, "gu"),
      replacement: "?",
      isUnicode: false,
      encode(text) {
        const bytes = new Uint8Array(text.length);
        for (let index = 0; index < text.length; index++) {
          const unit = text.charCodeAt(index);
          bytes[index] = unit > 0xff ? 0x80 + patch.indexOf(text[index]) : unit;
        }
        return bytes;
      },
    },
  };
}

export const ascii = (): Encoding => singleByte("ASCII", 128);
export const latin1 = (): Encoding => singleByte("Latin-1", 256);

type SizeRule = (lead: number, second: number) => number;

const doubleByte: SizeRule = (lead) => (lead > 0x80 && lead < 0xff ? 2 : 1);
const chinese: SizeRule = (lead, second) =>
  doubleByte(lead, second) === 1 ? 1 : second >= 0x30 && second <= 0x39 ? 4 : 2;

/** How a character's first bytes give its size, for the code pages in which that is not always 1. */
const sizeRules: Readonly<Record<string, SizeRule | undefined>> = {
  shift_jis: (lead) => ((lead > 0x80 && lead < 0xa0) || (lead >= 0xe0 && lead <= 0xfc) ? 2 : 1),
  "euc-jp": (lead) => (lead === 0x8f ? 3 : lead === 0x8e || (lead > 0xa0 && lead < 0xff) ? 2 : 1),
  "euc-kr": doubleByte,
  big5: doubleByte,
  gbk: chinese,
  gb18030: chinese,
};

/** The code page with this name in the WHATWG Encoding Standard. */
export function codePage(name: string): Encoding {
  if (name === "windows-1252") return singleByte(name, 256, WINDOWS_1252);
  const platform = platformDecoder(name === "gbk" ? "gb18030" : name);
  const sizeOf = sizeRules[name];
  if (!sizeOf) return { name, unit: 1, unitAt: byteAt, measure: () => 1, ...platform };

  // Platforms differ in which bytes lead a longer character.
  const standsAlone = Array.from(
    { length: 256 },
    (_, byte) => platform.decode(Uint8Array.of(byte)) !== "\ufffd",
  );
  const measure: Encoding["measure"] = (bytes, index, end) => {
    if (standsAlone[bytes[index]]) return 1;
    const size = sizeOf(bytes[index], index + 1 < end ? bytes[index + 1] : 0);
    for (let length = 1; length < size && index + length < end; length++) {
      if (bytes[index + length] < (size === 4 ? 0x30 : 0x40)) return length;
    }
    return size;
  };
  return {
    name,
    unit: 1,
    unitAt: byteAt,
    measure,
    isValid: platform.isValid,
    decode(bytes) {
      const text = platform.decode(bytes);
      if (!text.includes("\ufffd")) return text;
      // They also differ in where they resume after an invalid sequence, and it has to be where `measure` does.
      let piecewise = "";
      for (let index = 0, next = 0; index < bytes.length; index = next) {
        next += measure(bytes, index, bytes.length);
        piecewise += platform.decode(bytes.subarray(index, next));
      }
      return piecewise;
    },
  };
}
