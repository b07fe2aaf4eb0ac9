import { BufferDevice, OpenMode, TextStream } from "@qio/iodevice";
import type { Explanation } from "@qio/iodevice/support";
import { DataStreamError } from "../../wire/data-stream-error.ts";
import { fromLatin1 } from "../../wire/latin1.ts";
import { Status } from "../../wire/status.ts";

/** How a file's characters are stored. */
export interface Storage {
  readonly mark: readonly number[];
  /** The bytes in one code unit. */
  readonly unit: 1 | 2;
  readonly encoding: string | undefined;
}

/**
 * A file's code units as a string: one character for each byte, or for each pair in UTF-16. The syntax is ASCII,
 * so it can be parsed and edited in this form, and bytes that are not valid text come back unchanged.
 */
export interface SourceText extends Storage {
  readonly units: string;
}

const markedStorages: readonly Storage[] = [
  { mark: [0xef, 0xbb, 0xbf], unit: 1, encoding: "utf-8" },
  { mark: [0xff, 0xfe], unit: 2, encoding: "utf-16le" },
  { mark: [0xfe, 0xff], unit: 2, encoding: "utf-16be" },
];

function storageOf(bytes: Uint8Array, named: string | undefined): Storage {
  const found = markedStorages.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  if (found) return found;
  // Qt escapes every NUL, so one in the first character is the other half of a UTF-16 code unit.
  const fromNul = bytes[1] === 0 ? "utf-16le" : bytes[0] === 0 ? "utf-16be" : undefined;
  const encoding =
    fromNul ?? (named && new TextStream(new BufferDevice(), { encoding: named }).encoding.toLowerCase());
  return { mark: [], unit: encoding?.startsWith("utf-16") ? 2 : 1, encoding };
}

export function readSource(bytes: Uint8Array, encoding: string | undefined): SourceText {
  const storage = storageOf(bytes, encoding);
  const body = bytes.subarray(storage.mark.length);
  if (storage.unit === 1) return { ...storage, units: fromLatin1(body) };
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  let units = "";
  for (let at = 0; at + 1 < body.length; at += 2) {
    units += String.fromCharCode(view.getUint16(at, storage.encoding === "utf-16le"));
  }
  if (/\0[^\0]/.test(units)) refuse("it is UTF-32, or not text; save it as UTF-8", Status.ReadCorruptData);
  if (body.length % 2 !== 0) refuse("its UTF-16 is cut off in the middle of a character", Status.ReadPastEnd);
  return { ...storage, units };
}

function refuse(reason: string, status: Status): never {
  throw new DataStreamError({ action: "read the settings file", reason }, { status });
}

export function writeSource({ mark, unit, encoding }: Storage, units: string): Uint8Array {
  const bytes = new Uint8Array(mark.length + units.length * unit);
  bytes.set(mark);
  const low = encoding === "utf-16be" ? 1 : 0;
  for (let index = 0, at = mark.length; index < units.length; index++, at += unit) {
    bytes[at + low] = units.charCodeAt(index);
    if (unit === 2) bytes[at + 1 - low] = units.charCodeAt(index) >> 8;
  }
  return bytes;
}

/** The text that some of a file's units spell, or `undefined` if they are not valid in its encoding. */
export function decodeUnits({ unit, encoding = "utf-8" }: Storage, units: string): string | undefined {
  if (unit === 2 || !/[\x80-\xff]/.test(units)) return units;
  if (encoding === "utf-8") return decodeUtf8(units);
  // The space keeps the first bytes from being taken for a byte order mark.
  const device = new BufferDevice(writeSource({ mark: [], unit, encoding }, ` ${units}`));
  device.open(OpenMode.ReadOnly);
  try {
    return new TextStream(device, { encoding }).readAll().slice(1);
  } catch {
    return undefined;
  }
}

/** The text of a value. With no encoding named, what is not UTF-8 is Latin-1. */
export function decodeValue(storage: Storage, units: string): string {
  const text = decodeUnits(storage, units);
  if (text !== undefined || !storage.encoding) return text ?? units;
  const reason = `it is not valid ${storage.encoding}`;
  const message = { action: "read the value", reason, advice: "check the encoding", option: "encoding" };
  throw new DataStreamError(message, { status: Status.ReadCorruptData });
}

/** What is wrong with the characters of a line, whatever its syntax, in words that follow "Line 3". */
export function textProblem(storage: Storage, units: string): Explanation | undefined {
  if (units.endsWith("\0")) return { reason: "ends in NUL bytes, as a crash can leave them" };
  if (decodeUnits(storage, units) !== undefined) return undefined;
  const reason = `is not valid ${storage.encoding ?? "UTF-8, so it is read as Latin-1"}`;
  return { reason, advice: "if that is wrong, name the encoding", option: "encoding" };
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Every line of a Latin-1 file can fail here, so it counts replacement characters rather than catch an error. */
function decodeUtf8(units: string): string | undefined {
  const text = utf8.decode(writeSource({ mark: [], unit: 1, encoding: "utf-8" }, units));
  return text.split("\ufffd").length === units.split("\xef\xbf\xbd").length ? text : undefined;
}
