import { type Codec, defineCodec } from "../../codec/codec.ts";
import { SLOW_TEXT_COST } from "../../codec/memory-cost.ts";
import { nullableShape } from "../../codec/shape.ts";
import { fromLegacyUtf8, toCheckedUtf8 } from "../../wire/utf8.ts";

/**
 * A `const char *`, as UTF-8 text, or `null` for a null pointer. Its size counts the closing NUL. If the bytes are
 * not UTF-8, those from 0x80 up are read as U+DC80 to U+DCFF, and are written back as they were.
 */
export const cString: Codec<string | null> = defineCodec<string | null>({
  name: "const char *",
  shape: nullableShape({ kind: "string" }),
  read(input) {
    const bytes = input.readBytes();
    if (bytes === null || bytes.length === 0) return null;
    if (bytes.at(-1) !== 0) input.fail("a C string ends in a NUL, and this does not; try QByteArray");
    input.spendMemory(SLOW_TEXT_COST + bytes.length);
    return fromLegacyUtf8(bytes.subarray(0, -1));
  },
  write(output, text) {
    if (text !== null && typeof text !== "string") output.reject(text, "a string or null");
    output.writeBytes(text === null ? new Uint8Array(0) : toCheckedUtf8(output, `${text}\0`));
  },
});
