import { decodes, type Format, hasSignature } from "../format.ts";
import { FileDialogState } from "./index.ts";

export const fileDialogState: Format<"FileDialogState"> = {
  name: "FileDialogState",
  kind: "stream",
  title: "File dialog state",
  about: "What QFileDialog::saveState writes: the side bar, the history and the columns.",
  codec: FileDialogState,
  entry: "@qio/formats/file-dialog",
  jsonFields: ["sidebarUrls", "viewMode"],
  // The start is only the numbers 190 and 3 or 4, so all the rest must read too.
  matches: (bytes) =>
    hasSignature(bytes, "\0\0\0\xbe\0\0\0") && [3, 4].includes(bytes[7]) && decodes(FileDialogState, bytes),
};
