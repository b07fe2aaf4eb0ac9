export { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "@qio/datastream/settings";
