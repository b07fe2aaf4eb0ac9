import { type Codec, defineCodec } from "../../codec/codec.ts";

const nil = "00000000-0000-0000-0000-000000000000";
const form = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Where each byte of the text lies in little-endian data: only the first three groups are numbers. */
const swapped = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

/** A UUID, as a lower-case string without braces. Writing also takes upper case and braces. */
export const QUuid: Codec<string> = defineCodec<string>({
  name: "QUuid",
  shape: { kind: "string", zero: () => nil },
  read(input) {
    const bytes = input.readRawData(16);
    let text = "";
    for (let index = 0; index < 16; index++) {
      if (index >= 4 && index <= 10 && index % 2 === 0) text += "-";
      text += bytes[input.littleEndian ? swapped[index] : index].toString(16).padStart(2, "0");
    }
    return text;
  },
  write(output, uuid) {
    const text = typeof uuid === "string" ? uuid.replace(/^\{(.*)\}$/, "$1") : "";
    if (!form.test(text)) output.reject(uuid, `a string of the form ${nil}`);
    const digits = text.replaceAll("-", "");
    for (let index = 0; index < 16; index++) {
      const at = 2 * (output.littleEndian ? swapped[index] : index);
      output.writeUint8(Number.parseInt(digits.slice(at, at + 2), 16));
    }
  },
});
