// So that the declarations of a module that imports only this entry can name what it gives.
export type { Codec } from "../codec/codec.ts";
export type { Variant } from "../types/variant/variant-value.ts";
export type { SettingsProblem } from "./document/document.ts";
export {
  formatSettingsValue,
  parseSettingsValue,
  type SettingsInput,
  type SettingsValueOptions,
  unwrapSettingsValue,
  type VariantData,
} from "./qt/value.ts";
export {
  parseSettings,
  type Settings,
  type SettingsArrayItem,
  type SettingsDialect,
  type SettingsEntry,
  type SettingsOptions,
} from "./settings.ts";
export type { Dock, DockExtent, DockLayout } from "./widgets/dock-layout.ts";
export { HeaderViewState } from "./widgets/header-view-state.ts";
export { MainWindowState } from "./widgets/main-window-state.ts";
export { SplitterState } from "./widgets/splitter-state.ts";
export type { ToolBar } from "./widgets/tool-bar.ts";
export { WindowGeometry } from "./widgets/window-geometry.ts";
