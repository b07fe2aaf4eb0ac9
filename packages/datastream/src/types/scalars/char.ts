import { type Codec, defineCodec } from "../../codec/codec.ts";
import { quint16 } from "./numbers.ts";

/** One UTF-16 code unit, as a string of length 1. */
export const QChar: Codec<string> = defineCodec<string>({
  name: "QChar",
  form: { kind: "converted", inner: quint16 },
  shape: { kind: "string", zero: () => "\0" },
  read: (input) => String.fromCharCode(input.readUint16()),
  write(output, value) {
    if (typeof value !== "string" || value.length !== 1) output.reject(value, "a string of length 1");
    output.writeUint16(value.charCodeAt(0));
  },
});
