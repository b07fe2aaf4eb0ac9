import { fromEscapedUtf8 } from "@qio/iodevice/support";
import { type Codec, defineCodec } from "../../codec/codec.ts";
import { nullableShape } from "../../codec/shape.ts";
import { toCheckedUtf8 } from "../../wire/utf8.ts";
import { takeBytes } from "../combinators/nested.ts";

/**
 * A `QByteArray` that holds UTF-8 text, as a string, or `null` for a null array. A byte that is not part of valid
 * UTF-8 is read as a lone surrogate from U+DC80 to U+DCFF, and is written back as it was.
 *
 * @example
 * ```ts
 * import { decode } from "@qio/datastream";
 * import { utf8 } from "@qio/datastream/types";
 *
 * decode(utf8, Uint8Array.of(0, 0, 0, 2, 0x43, 0x51)); // "CQ"
 * ```
 */
export const utf8: Codec<string | null> = /* @__PURE__ */ defineCodec<string | null>({
  name: "utf8",
  form: { kind: "sized", isUtf16: false },
  shape: /* @__PURE__ */ nullableShape({ kind: "string" }),
  read(input) {
    const size = input.readByteSize();
    if (size < 0) return null;
    const bytes = takeBytes(input, size);
    // The text may take two bytes for each of these, where a `QString` takes no more than its own.
    input.spendMemory(size);
    return fromEscapedUtf8(bytes);
  },
  write(output, text) {
    if (text !== null && typeof text !== "string") output.reject(text, "a string or null");
    output.writeBytes(text === null ? null : toCheckedUtf8(output, text));
  },
});
