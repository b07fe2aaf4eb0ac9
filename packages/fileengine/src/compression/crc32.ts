/** Eight tables of 256, so that a step takes eight bytes: table `k` is for a byte that `k` more follow. */
const tables = /* @__PURE__ */ makeTables();

function makeTables(): Int32Array {
  const made = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
    made[byte] = crc;
  }
  for (let at = 256; at < made.length; at++) made[at] = (made[at - 256] >>> 8) ^ made[made[at - 256] & 0xff];
  return made;
}

/** The CRC-32 of `bytes`, carrying on from that of the bytes before them. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  let at = 0;
  for (const end = bytes.length - 7; at < end; at += 8) {
    crc =
      tables[0x700 + ((crc ^ bytes[at]) & 0xff)] ^
      tables[0x600 + (((crc >>> 8) ^ bytes[at + 1]) & 0xff)] ^
      tables[0x500 + (((crc >>> 16) ^ bytes[at + 2]) & 0xff)] ^
      tables[0x400 + ((crc >>> 24) ^ bytes[at + 3])] ^
      tables[0x300 + bytes[at + 4]] ^
      tables[0x200 + bytes[at + 5]] ^
      tables[0x100 + bytes[at + 6]] ^
      tables[bytes[at + 7]];
  }
  for (; at < bytes.length; at++) crc = tables[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
