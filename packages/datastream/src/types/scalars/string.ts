import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import { inlineBytes, inlineString } from "../../compile/read/scalars.ts";
import { fromLatin1 } from "../../wire/latin1.ts";
import { readUtf16 } from "../../wire/utf16.ts";

/** Text, or `null`, which is not the same as empty. Version 1 holds Latin-1 only, and 1 and 2 have no null. */
export const QString: Codec<string | null> = defineCodec({
  name: "QString",
  form: { kind: "sized", isUtf16: true, inline: inlineString },
  shape: nullableShape({ kind: "string" }),
  read(input) {
    const size = input.readByteSize();
    if (size < 0) return null;
    if (input.version === 1) return fromLatin1(input.readRawData(size));
    if (size % 2 !== 0) {
      input.fail(`a QString cannot be ${size} bytes, an odd number; check the layout and the stream version`);
    }
    return readUtf16(input, size / 2);
  },
  write: (output, value) => output.writeString(value),
});

/** Bytes, or `null`, which is not the same as empty. Versions before 6 have no null. */
export const QByteArray: Codec<Uint8Array | null> = /* @__PURE__ */ defineCodec({
  name: "QByteArray",
  form: { kind: "sized", isUtf16: false, inline: inlineBytes },
  shape: /* @__PURE__ */ nullableShape({ kind: "bytes" }),
  read: (input) => input.readBytes(),
  write: (output, value) => output.writeBytes(value),
});
