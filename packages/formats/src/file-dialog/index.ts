import { type Codec, type Infer, type InferInput, Version } from "@qio/datastream";
import { HeaderViewState, SplitterState } from "@qio/datastream/settings";
import {
  constant,
  enumeration,
  nested,
  optional,
  QList,
  QString,
  QStringList,
  QUrl,
  qint32,
  struct,
  when,
  withFormat,
} from "@qio/datastream/types";

const state = struct(
  {
    magic: constant(qint32, 0xbe),
    /** 3 in Qt 4 and early Qt 5, and 4 since. */
    version: qint32,
    /** The widths of the side bar and the file list. A native dialog has none. */
    splitter: nested(optional(SplitterState)),
    sidebarUrls: QList(QUrl),
    history: QStringList,
    /** In version 3: the last folder, as a path. */
    lastVisitedPath: when(({ version }: { version: number }) => version < 4, QString),
    /** From version 4: the last folder, as a URL. */
    lastVisitedUrl: when(({ version }: { version: number }) => version >= 4, QUrl),
    /** The columns of the detailed view. A native dialog has none. */
    header: nested(optional(HeaderViewState)),
    viewMode: enumeration(qint32, { Detail: 0, List: 1 }, "QFileDialog::ViewMode"),
  },
  "FileDialogState",
);

/** The layout, side bar and history of a `QFileDialog`. */
export type FileDialogState = Infer<typeof state>;

/**
 * The bytes of `QFileDialog::saveState`.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import { FileDialogState } from "@qio/formats/file-dialog";
 *
 * export function withoutHistory(state: Uint8Array): Uint8Array {
 *   return encode(FileDialogState, { ...decode(FileDialogState, state), history: [] });
 * }
 * ```
 */
export const FileDialogState: Codec<FileDialogState, InferInput<typeof state>> = withFormat(state, {
  version: Version.Qt_5_0,
  byteOrder: "big",
});
