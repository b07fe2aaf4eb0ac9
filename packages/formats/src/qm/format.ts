import { type Format, hasSignature } from "../format.ts";
import { Translations } from "./index.ts";
import { SIGNATURE } from "./signature.ts";

export const translations: Format<"Translations"> = {
  name: "Translations",
  kind: "stream",
  title: "Translations",
  about: "A .qm file of lrelease: each text of a program in one language, with its plurals.",
  codec: Translations,
  entry: "@qio/formats/qm",
  jsonFields: ["messages"],
  matches: (bytes) => hasSignature(bytes, SIGNATURE),
};
