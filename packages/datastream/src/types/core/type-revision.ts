import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape, structShape } from "../../codec/shape.ts";
import type { Writer } from "../../wire/writer.ts";

const UNKNOWN = 0xff;
const segment = nullableShape({ kind: "integer", min: 0, max: UNKNOWN - 1 });

/** The revision of a QML type or of a property. */
export interface QTypeRevision {
  /** From 0 to 254, or `null` if it is not known. */
  majorVersion: number | null;
  /** From 0 to 254, or `null` if it is not known. */
  minorVersion: number | null;
}

/** A revision: one `quint16`, with the major version in its high byte. */
export const QTypeRevision: Codec<QTypeRevision> = defineCodec<QTypeRevision>({
  name: "QTypeRevision",
  shape: structShape({ majorVersion: segment, minorVersion: segment }),
  read(input) {
    const word = input.readUint16();
    const [majorVersion, minorVersion] = [word >> 8, word & 0xff].map((byte) =>
      byte === UNKNOWN ? null : byte,
    );
    return { majorVersion, minorVersion };
  },
  write(output, revision) {
    output.requireObject(revision);
    output.writeUint16(
      byteOf(output, revision, "majorVersion") * 256 + byteOf(output, revision, "minorVersion"),
    );
  },
});

function byteOf(output: Writer, revision: QTypeRevision, key: keyof QTypeRevision): number {
  const value = revision[key];
  if (value === null) return UNKNOWN;
  if (Number.isInteger(value) && value >= 0 && value < UNKNOWN) return value;
  return output.reject(value, `a ${key} from 0 to 254, or null`);
}
