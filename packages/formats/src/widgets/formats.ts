import { decodes, type Format, hasSignature } from "../format.ts";
import { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "./index.ts";

/** Three of the states start with this. It is also just the number 255, so each needs a second sign. */
const MARKER = "\0\0\0\xff";

export const mainWindowState: Format<"MainWindowState"> = {
  name: "MainWindowState",
  kind: "stream",
  title: "Window state",
  about: "What QMainWindow::saveState writes: where each dock and tool bar is, and how large.",
  codec: MainWindowState,
  jsonFields: ["dockAreas", "toolBarLines"],
  entry: "@qio/formats/widgets",
  matches: (bytes) => hasSignature(bytes, MARKER) && hasSignature(bytes, "\xfd", 8),
};

export const windowGeometry: Format<"WindowGeometry"> = {
  name: "WindowGeometry",
  kind: "stream",
  title: "Window geometry",
  about: "What QWidget::saveGeometry writes: a window's place, size and screen.",
  codec: WindowGeometry,
  jsonFields: ["frameGeometry", "normalGeometry"],
  entry: "@qio/formats/widgets",
  matches: (bytes) => hasSignature(bytes, "\x01\xd9\xd0\xcb"),
};

export const splitterState: Format<"SplitterState"> = {
  name: "SplitterState",
  kind: "stream",
  title: "Splitter state",
  about: "What QSplitter::saveState writes: the size of each side.",
  codec: SplitterState,
  jsonFields: ["handleWidth", "childrenCollapsible"],
  entry: "@qio/formats/widgets",
  matches: (bytes) => hasSignature(bytes, MARKER) && decodes(SplitterState, bytes),
};

export const headerViewState: Format<"HeaderViewState"> = {
  name: "HeaderViewState",
  kind: "stream",
  title: "Header state",
  about: "What QHeaderView::saveState writes: the order, width and sorting of a table's columns.",
  codec: HeaderViewState,
  jsonFields: ["sortIndicatorShown", "visualIndices"],
  entry: "@qio/formats/widgets",
  matches: (bytes) => hasSignature(bytes, MARKER) && decodes(HeaderViewState, bytes),
};
