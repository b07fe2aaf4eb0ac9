import { type Format, hasSignature } from "./format.ts";

export const rcc: Format<"rcc"> = {
  name: "rcc",
  kind: "archive",
  title: "Resource archive",
  about: "Files that Qt's resource compiler packed.",
  matches: (bytes) => hasSignature(bytes, "qres\0\0\0"),
};

export const zip: Format<"zip"> = {
  name: "zip",
  kind: "archive",
  title: "Zip archive",
  about: "Files in a zip archive.",
  matches: (bytes) => hasSignature(bytes, "PK\x03\x04") || hasSignature(bytes, "PK\x05\x06"),
};
