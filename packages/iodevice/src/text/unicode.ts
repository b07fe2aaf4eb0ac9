import { byteAt, type Encoder, type Encoding, platformDecoder } from "./encoding.ts";

const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;
const isScalar = (point: number): boolean => point < 0xd800 || (point > 0xdfff && point <= 0x10ffff);

function encoder(encode: Encoder["encode"]): Encoder {
  return { unwritable: /\p{Surrogate}/gu, replacement: "\ufffd", isUnicode: true, encode };
}

/** An invalid sequence is as long as it could still have become valid, which is also `TextDecoder`'s rule. */
function measureUtf8(bytes: Uint8Array, index: number, end: number): number {
  const lead = bytes[index];
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let length = 1; length < size && index + length < end; length++) {
    if (bytes[index + length] < low || bytes[index + length] > high) return length;
    low = 0x80;
    high = 0xbf;
  }
  return size;
}

/**
 * Node has two UTF-8 decoders. The one behind a plain call is five times as fast on ASCII, and the one behind a
 * streaming call twice as fast on all else. Text tends to go on as it began, so each batch picks for the next.
 */
function adaptiveUtf8(plain: Encoding["decode"]): Encoding["decode"] {
  let streaming: TextDecoder | undefined;
  let wasAscii = true;
  return (bytes) => {
    if (bytes.length < 1024 || bytes.length > 65_536) return plain(bytes);
    streaming ??= new TextDecoder("utf-8", { ignoreBOM: true });
    const text = wasAscii ? plain(bytes) : streaming.decode(bytes, { stream: true }) + streaming.decode();
    wasAscii = text.length === bytes.length;
    return text;
  };
}

export function utf8(): Encoding {
  const platform = new TextEncoder();
  const { decode, isValid } = platformDecoder("utf-8");
  return {
    name: "UTF-8",
    unit: 1,
    unitAt: byteAt,
    measure: measureUtf8,
    decode: adaptiveUtf8(decode),
    isValid,
    encoder: encoder((text) => platform.encode(text)),
  };
}

export function utf16(littleEndian: boolean): Encoding {
  const name = littleEndian ? "UTF-16LE" : "UTF-16BE";
  const low = littleEndian ? 0 : 1;
  const unitAt = (bytes: Uint8Array, index: number): number =>
    bytes[index + low] | (bytes[index + 1 - low] << 8);
  return {
    name,
    unit: 2,
    unitAt,
    measure(bytes, index, end) {
      if (index + 2 > end || !isHighSurrogate(unitAt(bytes, index))) return 2;
      return index + 4 > end || isLowSurrogate(unitAt(bytes, index + 2)) ? 4 : 2;
    },
    ...platformDecoder(name),
    encoder: encoder((text) => {
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let index = 0; index < text.length; index++) {
        view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
      }
      return new Uint8Array(view.buffer);
    }),
  };
}

export function utf32(littleEndian: boolean): Encoding {
  const [first, step] = littleEndian ? [3, -1] : [0, 1];
  function unitAt(bytes: Uint8Array, index: number): number {
    const at = index + first;
    return (
      bytes[at] * 2 ** 24 + (bytes[at + step] << 16) + (bytes[at + 2 * step] << 8) + bytes[at + 3 * step]
    );
  }
  const isValidAt = (bytes: Uint8Array, index: number): boolean =>
    index + 4 <= bytes.length && isScalar(unitAt(bytes, index));
  return {
    name: littleEndian ? "UTF-32LE" : "UTF-32BE",
    unit: 4,
    unitAt,
    measure: () => 4,
    decode(bytes) {
      let text = "";
      for (let index = 0; index < bytes.length; ) {
        const points: number[] = [];
        for (; index < bytes.length && points.length < 4096; index += 4) {
          points.push(isValidAt(bytes, index) ? unitAt(bytes, index) : 0xfffd);
        }
        text += String.fromCodePoint(...points);
      }
      return text;
    },
    isValid: (bytes) => bytes.every((_, index) => index % 4 !== 0 || isValidAt(bytes, index)),
    encoder: encoder((text) => {
      const view = new DataView(new ArrayBuffer(text.length * 4));
      let length = 0;
      for (const character of text) {
        view.setUint32(length, character.codePointAt(0) as number, littleEndian);
        length += 4;
      }
      return new Uint8Array(view.buffer, 0, length);
    }),
  };
}
