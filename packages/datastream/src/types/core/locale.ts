import { type Codec, defineCodec } from "../../codec/codec.ts";
import { QString } from "../scalars/string.ts";

/** A locale, as its name: `"de_CH"`, or `"C"`. */
export const QLocale: Codec<string> = defineCodec<string>({
  name: "QLocale",
  shape: { kind: "string", zero: () => "C" },
  read: (input) => QString.read(input) ?? "C",
  write(output, name) {
    if (typeof name !== "string") output.reject(name, 'a name such as "de_CH"');
    QString.write(output, name);
  },
});
