import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import { fromLegacyUtf8, toCheckedUtf8 } from "../../wire/utf8.ts";

const needsEscape = (byte: number): boolean => byte <= 0x20 || byte >= 0x7f;

/**
 * A URL in its percent-encoded form, which may be relative, or `null` for an empty or invalid one. Writing
 * percent-encodes spaces, control characters and all beyond ASCII.
 */
export const QUrl: Codec<string | null> = defineCodec<string | null>({
  name: "QUrl",
  shape: nullableShape({ kind: "string" }),
  read(input) {
    const bytes = input.readBytes();
    // Before version 6, null is written as empty.
    return bytes === null || (bytes.length === 0 && input.version < 6) ? null : fromLegacyUtf8(bytes);
  },
  write(output, url) {
    if (url !== null && typeof url !== "string") output.reject(url, "a string or null");
    const bytes = url === null ? null : toCheckedUtf8(output, url);
    output.writeBytes(bytes?.some(needsEscape) ? toCheckedUtf8(output, percentEncode(bytes)) : bytes);
  },
});

function percentEncode(bytes: Uint8Array): string {
  const encodeByte = (byte: number): string =>
    needsEscape(byte) ? `%${byte.toString(16).toUpperCase().padStart(2, "0")}` : String.fromCharCode(byte);
  return Array.from(bytes, encodeByte).join("");
}
