export type { Part } from "./part.ts";
export { openPart, partOf, view } from "./view.ts";
export type { ListView, MapView, View } from "./views.ts";
