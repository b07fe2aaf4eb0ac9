import type { Data } from "./data.ts";
import { isLikelyDay } from "./leaves.ts";

/** A type of a fixed size. */
export interface Column {
  readonly type: string;
  /** What to call a field of this type. */
  readonly field: string;
  readonly size: number;
  /** About how many bytes' worth of chance it is that the value at `at` looks so like this type. */
  gain(data: Data, at: number): number;
}

/** The gain of a value that the type cannot give back exactly. */
const IMPOSSIBLE = Number.NEGATIVE_INFINITY;

/** What each further field costs, so that zeros become a few wide numbers rather than many narrow ones. */
const FIELD_COST = 0.5;

function integerGain(value: number, size: number): number {
  return size - Math.log2(Math.abs(value) + 1) / 8 - 0.6;
}

/** Whether a real number has a size that everyday ones do, as few other bytes would. */
export const isLikelyReal = (value: number): boolean => Math.abs(value) > 1e-6 && Math.abs(value) < 1e10;

function realGain(value: number, size: number): number {
  if (Number.isNaN(value)) return IMPOSSIBLE;
  if (value === 0) return size - 1.8;
  if (!isLikelyReal(value)) return -size;
  const isRound = Number(value.toPrecision(size === 8 ? 9 : 4)) === value || Number.isInteger(value * 256);
  return isRound ? size - 0.5 : size / 2;
}

function colorGain(data: Data, at: number): number {
  if (data.bytes[at] > 5 || data.uint16(at + 9) !== 0) return IMPOSSIBLE;
  const channels = [1, 3, 5, 7].map((offset) => data.uint16(at + offset));
  if (data.bytes[at] === 0) return channels.join() === "65535,0,0,0" ? 8 : IMPOSSIBLE;
  // Qt widens a channel of 8 bits by repeating it.
  return data.bytes[at] === 1 && channels[0] !== 0 && channels.every((each) => each % 257 === 0) ? 9.2 : 0;
}

/** Many files start with a magic number. */
function int32Gain(data: Data, at: number): number {
  const isMagic = at === 0 && !data.bytes.subarray(0, 3).includes(0);
  return Math.max(integerGain(data.int32(at), 4), isMagic ? 3 : 0.4);
}

function int64Gain(value: number): number {
  const isTimestamp = value > 9e11 && value < 4e12;
  return isTimestamp ? 5 : integerGain(value, 8) - 1.3;
}

function uuidGain(data: Data, at: number): number {
  const isRandom = data.uint16(at + 6) >> 12 === 4 && data.bytes[at + 8] >> 6 === 2;
  return isRandom && new Set(data.bytes.subarray(at, at + 16)).size > 12 ? 4 : -8;
}

const column = (type: string, field: string, size: number, gain: Column["gain"]): Column => ({
  type,
  field,
  size,
  gain,
});

const anyVersion = [
  column("qint32", "number", 4, int32Gain),
  column("bool", "flag", 1, (data, at) => (data.bytes[at] <= 1 ? 0.3 : IMPOSSIBLE)),
  column("quint8", "byte", 1, () => -0.4),
  column("quint16", "number", 2, (data, at) => integerGain(data.uint16(at), 2) - 0.3),
  column("QUuid", "uuid", 16, uuidGain),
];
const int64 = column("qint64", "number", 8, (data, at) => int64Gain(data.int64(at)));
const double = column("double", "real", 8, (data, at) => realGain(data.float64(at), 8));
const float = column("float", "real", 4, (data, at) => realGain(data.float32(at), 4));
const color = column("QColor", "color", 11, colorGain);
const wideDate = column("QDate", "date", 8, (data, at) => (isLikelyDay(data.int64(at)) ? 6.5 : IMPOSSIBLE));

function columnsOf({ format: { version, precision } }: Data, isPlain: boolean): Column[] {
  if (isPlain) return anyVersion.filter(({ type }) => type !== "bool");
  const reals = version < 12 ? [double, float] : [precision === "single" ? float : double];
  return [
    ...anyVersion,
    ...reals,
    ...(version >= 7 ? [int64, color] : []),
    ...(version >= 13 ? [wideDate] : []),
  ];
}

/** The fields that best explain `size` bytes at each of `places`, and their gain for one place. Plain ones give back any bytes exactly. */
export function chooseColumns(
  data: Data,
  places: readonly number[],
  size: number,
  isPlain = false,
): { columns: Column[]; gain: number } {
  const candidates = columnsOf(data, isPlain);
  const gains = new Float64Array(size + 1).fill(IMPOSSIBLE, 0, size);
  const choices: Column[] = [];
  for (let offset = size - 1; offset >= 0; offset--) {
    for (const candidate of candidates) {
      if (offset + candidate.size > size) continue;
      let sum = 0;
      for (const at of places) sum += candidate.gain(data, at + offset);
      const gain = sum / (places.length || 1) - FIELD_COST + gains[offset + candidate.size];
      if (gain > gains[offset] + 1e-9) [gains[offset], choices[offset]] = [gain, candidate];
    }
  }
  const columns: Column[] = [];
  for (let offset = 0; offset < size; offset += choices[offset].size) columns.push(choices[offset]);
  return { columns, gain: gains[0] };
}
