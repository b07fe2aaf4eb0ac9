import { type Codec, defineCodec } from "../../codec/codec.ts";
import { isBytes } from "../../wire/window.ts";
import { enumeration } from "../combinators/enumeration.ts";
import { struct } from "../combinators/struct.ts";
import { quint8 } from "../scalars/numbers.ts";
import { counted, type Named } from "./names.ts";

const types = {
  ...counted(
    "NOP",
    "DrawPoint",
    "MoveTo",
    "LineTo",
    "DrawLine",
    "DrawRect",
    "DrawRoundRect",
    "DrawEllipse",
    "DrawArc",
    "DrawPie",
    "DrawChord",
    "DrawLineSegments",
    "DrawPolyline",
    "DrawPolygon",
    "DrawCubicBezier",
    "DrawText",
    "DrawTextFormatted",
    "DrawPixmap",
    "DrawImage",
    "DrawText2",
    "DrawText2Formatted",
    "DrawTextItem",
    "DrawPoints",
    "DrawWinFocusRect",
    "DrawTiledPixmap",
    "DrawPath",
  ),
  Begin: 30,
  End: 31,
  Save: 32,
  Restore: 33,
  SetBkColor: 40,
  SetBkMode: 41,
  SetROP: 42,
  SetBrushOrigin: 43,
  SetFont: 45,
  SetPen: 46,
  SetBrush: 47,
  SetTabStops: 48,
  SetTabArray: 49,
  SetUnit: 50,
  SetVXform: 51,
  SetWindow: 52,
  SetViewport: 53,
  SetWXform: 54,
  SetWMatrix: 55,
  SaveWMatrix: 56,
  RestoreWMatrix: 57,
  SetClip: 60,
  SetClipRegion: 61,
  SetClipPath: 62,
  SetRenderHint: 63,
  SetCompositionMode: 64,
  SetClipEnabled: 65,
  SetOpacity: 66,
};

/** One step of a picture. */
export type PictureCommand = {
  type: Named<typeof types>;
  /** Its operands, such as the `QPen` of a `SetPen`, as a stream in the picture's `formatVersion`. */
  operands: Uint8Array;
};

/** A size byte with this value means that the real size follows as a 32-bit integer. */
const LONG = 255;

const operands = defineCodec<Uint8Array>({
  name: "operands",
  shape: { kind: "bytes" },
  read(input) {
    const size = input.readUint8();
    return input.readRawData(size === LONG ? input.readUint32() : size);
  },
  write(output, bytes) {
    if (!isBytes(bytes)) output.reject(bytes, "a Uint8Array");
    output.writeUint8(Math.min(bytes.length, LONG));
    if (bytes.length >= LONG) output.writeUint32(bytes.length);
    output.writeRawData(bytes);
  },
});

export const pictureCommand: Codec<PictureCommand> = struct(
  { type: enumeration(quint8, types, "PaintCommand"), operands },
  "command",
);
