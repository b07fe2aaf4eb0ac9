import type { Reading } from "../protocol.ts";

/** Each way to read a file, and what to say of it. */
export const kinds: Record<Reading["kind"], { title: string; about: string }> = {
  layout: { title: "Stream with a layout", about: "" },
  settings: {
    title: "Settings file",
    about: "An INI file of QSettings. An edit changes only the line of its key.",
  },
  MainWindowState: {
    title: "Window state",
    about: "What QMainWindow::saveState writes: where each dock and tool bar is, and how large.",
  },
  WindowGeometry: {
    title: "Window geometry",
    about: "What QWidget::saveGeometry writes: a window's place, size and screen.",
  },
  SplitterState: {
    title: "Splitter state",
    about: "What QSplitter::saveState writes: the size of each side.",
  },
  HeaderViewState: {
    title: "Header state",
    about: "What QHeaderView::saveState writes: the order, width and sorting of a table's columns.",
  },
  rcc: {
    title: "Resource archive",
    about: "Files that Qt's resource compiler packed. It is mounted read-only.",
  },
  zip: { title: "Zip archive", about: "Files in a zip archive. It is mounted read-only." },
};
