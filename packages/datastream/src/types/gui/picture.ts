import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape, structShape } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import type { Reader } from "../../wire/reader.ts";
import { innerReader, readBlock, writeBlock } from "../combinators/nested.ts";
import { struct } from "../combinators/struct.ts";
import { QList } from "../containers/list.ts";
import type { QRect } from "../core/geometry.ts";
import { qint32, quint16 } from "../scalars/numbers.ts";
import { viewOf } from "./image-formats.ts";
import { type PictureCommand, pictureCommand } from "./picture-commands.ts";

type Recording = {
  /** The stream version of the commands' operands. */
  formatVersion: number;
  formatMinorVersion: number;
  /** Empty before format 4. */
  boundingRect: QRect;
  /** What was painted, in order. Qt's last command is `End`. */
  commands: PictureCommand[];
};

/** The commands that a painter recorded, or `null` for a null picture. */
export type QPicture = Recording | null;

/** The letters `QPIC`. A checksum of the rest of the file follows them. */
const SIGNATURE = 0x51504943;
const CHECKED_FROM = 6;
/** The command `Begin`, and the size that it claims. */
const BEGIN = 0x1e04;

// Unlike a `QRect`, this holds the size and not the far corner.
const bounds = struct({ x: qint32, y: qint32, width: qint32, height: qint32 }, "QRect");
const commands = QList(pictureCommand);

/** The contents of a `.pic` file, which are big-endian in any stream. */
const recording = defineCodec<Recording>({
  name: "QPicture",
  shape: structShape({ formatVersion: quint16, formatMinorVersion: quint16, boundingRect: bounds, commands }),
  read(input) {
    if (input.readUint32() !== SIGNATURE) input.fail("a picture starts with QPIC, and this does not");
    if (input.readUint16() !== checksum(input.window.bytes)) input.fail("the picture's checksum is wrong");
    const formatVersion = input.read(quint16, "formatVersion");
    const formatMinorVersion = input.read(quint16, "formatMinorVersion");
    if (input.readUint16() !== BEGIN) input.fail("the picture's first command is not Begin");
    const boundingRect =
      formatVersion >= 4 ? input.read(bounds, "boundingRect") : { x: 0, y: 0, width: 0, height: 0 };
    return { formatVersion, formatMinorVersion, boundingRect, commands: input.read(commands, "commands") };
  },
  write(output, picture) {
    useOwnFormat(output);
    output.requireObject(picture);
    output.writeUint32(SIGNATURE);
    output.writeUint16(0);
    output.write(quint16, picture.formatVersion, "formatVersion");
    output.write(quint16, picture.formatMinorVersion, "formatMinorVersion");
    output.writeUint16(BEGIN);
    if (picture.formatVersion >= 4) output.write(bounds, picture.boundingRect, "boundingRect");
    output.write(commands, picture.commands, "commands");
  },
});

function useOwnFormat(inner: Cursor): void {
  inner.setFormat(7, "big");
}

/** CRC-16/X-25, which is `qChecksum`. */
function checksum(file: Uint8Array): number {
  let crc = 0xffff;
  for (let at = CHECKED_FROM; at < file.length; at++) {
    crc ^= file[at];
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  }
  return crc ^ 0xffff;
}

function readPicture(input: Reader): QPicture {
  const size = input.readByteSize();
  if (size <= 0) return null;
  const { offset, printable } = input;
  const inner = innerReader(input, input.readRawData(size), printable ? 0 : offset);
  useOwnFormat(inner);
  return readBlock(input, inner, recording, printable ? offset : undefined);
}

/** A recording of painter commands. Its checksum is checked on reading, and worked out on writing. */
export const QPicture: Codec<QPicture> = defineCodec<QPicture>({
  name: "QPicture",
  shape: nullableShape(recording),
  read: readPicture,
  write(output, picture) {
    const file = picture === null ? new Uint8Array(0) : writeBlock(output, recording, picture);
    if (picture !== null) viewOf(file).setUint16(CHECKED_FROM - 2, checksum(file));
    output.writeBytes(file);
  },
});
