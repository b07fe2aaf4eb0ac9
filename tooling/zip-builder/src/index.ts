import { deflateRawSync, gzipSync } from "node:zlib";

/** An entry for `buildZip`. Whatever is given is written as it is, true or not. */
export interface EntrySpec {
  name: string | Uint8Array;
  data?: string | Uint8Array;
  method?: number;
  packed?: Uint8Array;
  size?: number;
  packedSize?: number;
  offset?: number;
  crc?: number;
  flags?: number;
  host?: number;
  attributes?: number;
  dosTime?: number;
  extra?: Uint8Array;
}

/** Little-endian fields, each a width in bytes and a value. */
export function fields(...pairs: [width: 1 | 2 | 4 | 8, value: number][]): Buffer {
  const digits = ([width, value]: [number, number]) =>
    Array.from({ length: width }, (_, index) => Math.floor(value / 256 ** index) % 256);
  return Buffer.from(pairs.flatMap(digits));
}

export function extraField(id: number, ...parts: Uint8Array[]): Buffer {
  const data = Buffer.concat(parts);
  return Buffer.concat([fields([2, id], [2, data.length]), data]);
}

/** zlib's CRC-32, from the end of a gzip stream. */
export function zlibCrc(data: Uint8Array): number {
  return data.length === 0 ? 0 : gzipSync(data, { level: 0 }).subarray(-8).readUInt32LE();
}

/** Writes archives that no real program would. `gap` is room that the caller will add before the directory. */
export function buildZip(entries: EntrySpec[], { comment = Buffer.alloc(0), gap = 0 } = {}): Buffer {
  const body: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  let position = 0;
  for (const entry of entries) {
    const { method = 0, flags = 0x800, host = 0, attributes = 0, dosTime = 0, offset = position } = entry;
    const [name, data] = [Buffer.from(entry.name), Buffer.from(entry.data ?? "")];
    const packed = entry.packed ?? (method === 8 ? deflateRawSync(data) : data);
    const { size = data.length, packedSize = packed.length, crc = zlibCrc(data) } = entry;
    const wide = [size, packedSize, offset]
      .filter((value) => value >= 0xffffffff)
      .map((value) => fields([8, value]));
    const extra = entry.extra ?? (wide.length > 0 ? extraField(1, ...wide) : Buffer.alloc(0));
    const common = fields(
      [2, 20],
      [2, flags],
      [2, method],
      [4, dosTime],
      [4, crc],
      narrow(packedSize),
      narrow(size),
      [2, name.length],
    );
    body.push(fields([4, 0x04034b50]), common, fields([2, 0]), name, packed);
    const rest = fields([2, extra.length], [2, 0], [2, 0], [2, 0], [4, attributes], narrow(offset));
    directory.push(fields([4, 0x02014b50], [1, 20], [1, host]), common, rest, name, extra);
    position += 30 + name.length + packed.length;
  }
  const records = Buffer.concat(directory);
  const end = endRecords(entries.length, records.length, position + gap, comment.length);
  return Buffer.concat([Buffer.concat(body), records, ...end, comment]);
}

/** A sound archive of `files`, deflated unless `method` is 0. */
export function zipOf(files: Readonly<Record<string, Uint8Array>>, method = 8): Buffer {
  return buildZip(Object.entries(files).map(([name, data]) => ({ name, data, method })));
}

function narrow(value: number): [4, number] {
  return [4, Math.min(value, 0xffffffff)];
}

function endRecords(count: number, size: number, start: number, commentLength: number): Buffer[] {
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, size], narrow(start), [
    2,
    commentLength,
  ]);
  if (start < 0xffffffff) return [end];
  return [
    fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, start]),
    fields([4, 0x07064b50], [4, 0], [8, start + size], [4, 1]),
    end,
  ];
}
