import type { Codec } from "@qio/datastream";
import { rcc, zip } from "./archives.ts";
import { itemDragData, standardItemDragData } from "./drag-data/formats.ts";
import { fileDialogState } from "./file-dialog/format.ts";
import type { Format } from "./format.ts";
import { mudletMap } from "./mudlet/format.ts";
import { networkCacheEntry } from "./network-cache/format.ts";
import { translations } from "./qm/format.ts";
import { settings } from "./settings/format.ts";
import { headerViewState, mainWindowState, splitterState, windowGeometry } from "./widgets/formats.ts";
import { wsjtxDatagram } from "./wsjtx/format.ts";

/** The first that matches wins, so those with a signature come before those that are told by their contents. */
const table = [
  rcc,
  zip,
  translations,
  wsjtxDatagram,
  networkCacheEntry,
  windowGeometry,
  mainWindowState,
  splitterState,
  headerViewState,
  fileDialogState,
  mudletMap,
  standardItemDragData,
  itemDragData,
  settings,
] as const;

/** The name of a known format. */
export type FormatName = (typeof table)[number]["name"];

/** Every known format. */
export const formats: readonly Format<FormatName>[] = table;

/** The codecs of the formats that are streams, by name. Given as `userTypes`, they let a layout name any of them. */
export const formatTypes: Readonly<Record<string, Codec>> = Object.fromEntries(
  formats.flatMap(({ name, codec }) => (codec ? [[name, codec]] : [])),
);

/**
 * The known format of this name, if there is one.
 *
 * @example
 * ```ts
 * import { formatNamed } from "@qio/formats";
 *
 * const format = formatNamed("Translations");
 * console.log(format?.title, format?.codec?.name);
 * ```
 */
export function formatNamed(name: string | undefined): Format<FormatName> | undefined {
  return formats.find((format) => format.name === name);
}

/**
 * The name of the known format that `bytes` are in, if any.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode } from "@qio/datastream";
 * import { formatNamed, recognise } from "@qio/formats";
 *
 * const bytes = readFileSync("app_de.qm");
 * const codec = formatNamed(recognise(bytes))?.codec;
 * if (codec) console.log(decode(codec, bytes));
 * ```
 */
export function recognise(bytes: Uint8Array): FormatName | undefined {
  return formats.find((format) => format.matches(bytes))?.name;
}
