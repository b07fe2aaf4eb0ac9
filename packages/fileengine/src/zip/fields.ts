/** The signature of the header that comes before each entry's data, and the size of its fixed part. */
export const LOCAL_HEADER = 0x04034b50;
export const LOCAL_HEADER_SIZE = 30;

/** An unsigned 64-bit field. Past 2^53 it is rounded, and so far beyond any archive that range checks refuse it. */
export function uint64(record: DataView, at: number): number {
  return record.getUint32(at, true) + record.getUint32(at + 4, true) * 2 ** 32;
}

/** The ids of the extra fields that are understood. */
export const Extra = { Zip64: 0x0001, NtfsTimes: 0x000a, UnixTime: 0x5455, UnicodeName: 0x7075 } as const;

/** The data of one extra field. A malformed tail, such as the padding that aligns entries, is ignored. */
export function findExtra(extras: DataView, id: number): DataView | undefined {
  for (let at = 0; at + 4 <= extras.byteLength; ) {
    const start = at + 4;
    const length = extras.getUint16(at + 2, true);
    if (start + length > extras.byteLength) break;
    if (extras.getUint16(at, true) === id)
      return new DataView(extras.buffer, extras.byteOffset + start, length);
    at = start + length;
  }
  return undefined;
}
