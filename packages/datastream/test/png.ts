import { deflateSync } from "node:zlib";

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  return ~crc >>> 0;
}

const word = (value) => [value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];

function chunk(type, data) {
  const body = [...Buffer.from(type), ...data];
  return [...word(data.length), ...body, ...word(crc32(body))];
}

/** A PNG file whose every row is `row`, as RGB bytes. It is not compressed, so the row shows in it as it is. */
export function pngOf(row, height = 1) {
  const pixels = Array.from({ length: height }, () => [0, ...row]).flat();
  return Uint8Array.from([
    ...Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    ...chunk("IHDR", [...word(row.length / 3), ...word(height), 8, 2, 0, 0, 0]),
    ...chunk("IDAT", deflateSync(Uint8Array.from(pixels), { level: 0 })),
    ...chunk("IEND", []),
  ]);
}
